import type { Points } from '@ellipsa/polar';
import { chord, distancesAlong, lookUp } from './polygon.js';
import { evenParameters, filtered, gaussian, interpolate, sample, TURN } from './series.js';
import { SAMPLES } from './trace.js';
import type { Trace } from './trace.js';

export type Vertices = Pick<Trace, 'whitened' | 'parameters'>;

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

/** The curve's parameters at even steps of a pace, which is first smoothed over a width of `blur`. */
export function parametersAt(trace: Vertices, pace: Float64Array, blur: number): Float64Array {
  const distances = distancesAlong(trace.whitened);
  const speed = distances[distances.length - 1] / TURN;
  const reached = pace.map((_, k) => distances[k >> 1]);
  const even = evenParameters(SAMPLES);
  const lead = even.map((s) => lookUp(pace, reached, s) - speed * s);
  const [smoothed] = sample(filtered(interpolate([lead, lead]), gaussian(blur)), SAMPLES);
  const parameters = periodic(trace.parameters);
  return even.map((s, i) => lookUp(distances, parameters, speed * wrap(s + smoothed[i] / speed)));
}

/** Angles in order round the circle, made to ascend, with the first again a turn later. */
export function periodic(angles: Float64Array): Float64Array {
  const result = new Float64Array(angles.length + 1);
  for (let i = 0; i < angles.length; i++) result[i] = angles[0] + wrap(angles[i] - angles[0]);
  result[angles.length] = angles[0] + TURN;
  return result;
}

export function wrap(angle: number): number {
  return angle - TURN * Math.floor(angle / TURN);
}
