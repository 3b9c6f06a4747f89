import { parsePoints } from '@ellipsa/problem-files';

export type Vertex = readonly [x: number, y: number];

export interface Box {
  readonly min: readonly number[];
  readonly max: readonly number[];
}

export const FEWEST_VERTICES = 5;
/** From 20 points on, the mapping takes one that is dragged out of line for noise or a corner. */
export const MOST_BY_HAND = 19;
/** More handles than this would cover each other. */
export const MOST_HANDLES = 60;

/** The points in a text, or none if it is not a table of points. */
export function readOutline(text: string): Vertex[] {
  try {
    return parsePoints(text).map(([x, y]) => [x, y]);
  } catch {
    return [];
  }
}

export function writeOutline(vertices: readonly Vertex[]): string {
  return vertices.map(([x, y]) => `${x}, ${y}`).join('\n');
}

/** Drops the digits that are below a pixel, in a picture of this size. */
export function roundFor(value: number, size: number): number {
  const exponent = Math.floor(Math.log10(size)) - 3;
  return Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
}

export function snap([x, y]: Vertex, size: number): Vertex {
  return [roundFor(x, size), roundFor(y, size)];
}

/** `count` points of a closed polygon, about evenly spaced along it. */
export function spreadAlong(polygon: readonly Vertex[], count: number): Vertex[] {
  let length = 0;
  const reached = polygon.map((vertex, i) => (length += i && distance(polygon[i - 1], vertex)));
  length += distance(polygon[polygon.length - 1], polygon[0]);
  return Array.from(
    { length: count },
    (_, k) => polygon[reached.findLastIndex((along) => along <= (k * length) / count)],
  );
}

/** The point halfway to the next one, on the cubic through its four neighbours. */
export function midpointAfter(vertices: readonly Vertex[], index: number): Vertex {
  const [a, b, c, d] = [-1, 0, 1, 2].map((k) => vertices[(index + k + vertices.length) % vertices.length]);
  const along = (axis: 0 | 1): number => (9 * (b[axis] + c[axis]) - a[axis] - d[axis]) / 16;
  return [along(0), along(1)];
}

function distance(a: Vertex, b: Vertex): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
