import type { Points } from '@ellipsa/polar';
import { chord } from './polygon.js';
import { TURN } from './series.js';

/**
 * A parameter that depends on a polygon's shape alone. It advances with length along the sides, and rests at
 * each vertex for `rest(vertex)` of the 2 pi that it has in all. Entry 2i is its value on reaching vertex i,
 * and entry 2i + 1 on leaving.
 */
export function paceOf(polygon: Points, rest: (vertex: number) => number): Float64Array {
  const count = polygon[0].length;
  const pace = new Float64Array(2 * count + 1);
  let [length, resting] = [0, 0];
  for (let i = 0; i < count; i++) {
    resting += pace[2 * i + 1] = rest(i);
    length += pace[2 * i + 2] = chord(polygon, i, (i + 1) % count);
  }
  const scale = (TURN - resting) / length;
  for (let k = 1; k < pace.length; k++) pace[k] = pace[k - 1] + pace[k] * (k % 2 ? 1 : scale);
  return pace;
}

/** The pace that gives bends a share of the parameter in proportion to their angles. */
export function bendingPace(polygon: Points, angles: Float64Array): Float64Array {
  let total = 0;
  for (let i = 0; i < angles.length; i++) total += Math.abs(angles[i]);
  return paceOf(polygon, (i) => (0.3 * TURN * Math.abs(angles[i])) / total);
}

/** The least rate of a pace by other parameters of the same vertices: 1 if they agree, 0 if those stall. */
export function evenness(pace: Float64Array, parameters: Float64Array): number {
  let least = 1;
  for (let i = 0, from = 0; i < parameters.length; i++) {
    const step = parameters[i] - parameters[from];
    if (step < 0.02) continue;
    least = Math.min(least, (pace[2 * i] - pace[2 * from]) / step);
    from = i;
  }
  return least;
}
