import type { Points } from '@ellipsa/polar';
import { firstOverlap } from '../outline/overlaps.js';
import { distancesAlong, select, thin } from './polygon.js';
import { degreeOf, sample } from './series.js';
import type { Series } from './series.js';

export interface Crossing {
  /** The two sides that meet, each named by the vertex at which it starts. */
  readonly sides: readonly [number, number];
  readonly point: readonly number[];
}

/** A place where a polygon crosses or touches itself. Loops within a few times `blur` do not count. */
export function findCrossing(polygon: Points, blur = 0): Crossing | undefined {
  const kept = thin(polygon, blur);
  const [x, y] = select(polygon, kept);
  const count = kept.length;
  const distances = distancesAlong([x, y]);
  const area = (a: number, b: number, c: number): number =>
    (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);

  function meet(a: number, c: number): Crossing | undefined {
    const b = a + 1;
    const d = (c + 1) % count;
    const between = Math.min(distances[c] - distances[b], distances[count] - distances[c + 1] + distances[a]);
    if (b === c || d === a || between < 4 * blur) return undefined;
    const [start, end] = [area(c, d, a), area(c, d, b)];
    if (start * end > 0 || area(a, b, c) * area(a, b, d) > 0) return undefined;
    const share = start === end ? 0 : start / (start - end);
    return { sides: [kept[a], kept[c]], point: [x[a] + share * (x[b] - x[a]), y[a] + share * (y[b] - y[a])] };
  }

  return firstOverlap([x, y], count, (i) => [i, (i + 1) % count], meet);
}

export function isSimple(series: Series): boolean {
  return !findCrossing(sample(series, 2 ** Math.ceil(Math.log2(12 * degreeOf(series) + 100))));
}
