import { round } from './markup.js';

export type Pair = readonly [number, number];

/** Pixels by which a drawn line may miss a point. */
const TOLERANCE = 0.05;

/** Path data for lines through points in pixels. */
export function pathOf(lines: readonly (readonly Pair[])[], closed = false): string {
  const drawn = lines.filter((line) => line.length > 1);
  return drawn.map((line) => steps(simplify(line)) + (closed ? 'z' : '')).join('');
}

/** Steps take fewer digits than places. They are taken between rounded places, so their errors do not add up. */
function steps(line: readonly Pair[]): string {
  const places = line.map((point) => point.map(round));
  const moves = places.slice(1).flatMap(([x, y], i) => [round(x - places[i][0]), round(y - places[i][1])]);
  return `M${places[0].join(' ')}l${moves.join(' ').replace(/\b0\./g, '.').replaceAll(' -', '-')}`;
}

/** Drops the points that change nothing visible, by the method of Douglas and Peucker. */
function simplify(line: readonly Pair[]): Pair[] {
  const kept = new Set([0, line.length - 1]);
  const spans = [[0, line.length - 1]];
  for (let span; (span = spans.pop());) {
    const [first, last] = span;
    const [x, y] = line[first];
    const [dx, dy] = [line[last][0] - x, line[last][1] - y];
    let farthest = -1;
    let greatest = TOLERANCE ** 2;
    for (let i = first + 1; i < last; i++) {
      const [px, py] = [line[i][0] - x, line[i][1] - y];
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const square = (px - along * dx) ** 2 + (py - along * dy) ** 2;
      if (square > greatest) [farthest, greatest] = [i, square];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    spans.push([first, farthest], [farthest, last]);
  }
  return line.filter((_, i) => kept.has(i));
}
