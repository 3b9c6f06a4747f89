import type { Points } from '@ellipsa/polar';
import { combine } from '../outline/whitening.js';
import type { Whitening } from '../outline/whitening.js';
import { chord, turns, whitenPolygon } from './polygon.js';
import { evenParameters, TURN } from './series.js';
import type { Curve } from './series.js';

/** How many even samples stand for a curve: a power of two, and eight for each mode of the highest degree. */
export const SAMPLES = 2048;

/** A polygon inscribed in a curve, with the parameter of each vertex. */
export interface Trace extends Whitening {
  /** The curve at `evenParameters`. */
  readonly even: Points;
  readonly parameters: Float64Array;
  readonly polygon: Points;
  readonly whitened: Points;
  /** The whitened polygon's turns. */
  readonly angles: Float64Array;
  /** The length below which a whitened side was not split. */
  readonly shortest: number;
  /** Whether every turn is slight. */
  readonly smooth: boolean;
  /** A vertex whose next side stays long however finely its parameters are split. */
  readonly jump?: number;
}

const SMOOTH_TURN = 0.02;
const LONGEST_SIDE = 0.02;
const NARROWEST_STEP = 1e-14;
const MOST_VERTICES = 50_000;

const IDENTITY = [
  [1, 0],
  [0, 1],
];

/**
 * Follows a curve of unit size from its `even` samples, halving sides that are long or turn sharply. So it
 * finds the shape however unevenly the parameter runs.
 */
export function traceCurve(curve: Curve, even: Points, rounding: number): Trace {
  const whitening = whitenPolygon(even) ?? { forward: IDENTITY, backward: IDENTITY, width: 1 };
  const shortest = Math.max(1e-6, (1e3 * rounding) / whitening.width);
  let parameters = evenParameters(even[0].length);
  let polygon = even;
  for (;;) {
    const count = parameters.length;
    const whitened = combine(whitening.forward, polygon);
    const angles = turns(whitened);
    const split: number[] = [];
    const middles: number[] = [];
    let smooth = true;
    let jump: number | undefined;
    for (let i = 0, before = chord(whitened, count - 1, 0), side = chord(whitened, 0, 1); i < count; i++) {
      const next = (i + 1) % count;
      const after = chord(whitened, next, (i + 2) % count);
      // A corner at which the parameter rests shows no angle, only a side next to one of no length.
      const sharp =
        Math.max(Math.abs(angles[i]), Math.abs(angles[next])) > SMOOTH_TURN || before * after === 0;
      smooth &&= !sharp;
      if (side > shortest && (sharp || side > LONGEST_SIDE)) {
        const end = next ? parameters[next] : TURN;
        if (end - parameters[i] > NARROWEST_STEP) {
          split.push(i);
          middles.push((parameters[i] + end) / 2);
        } else if (side > Math.max(1e-3, 100 * shortest)) jump ??= i;
      }
      before = side;
      side = after;
    }
    if (!split.length || count > MOST_VERTICES) {
      return { ...whitening, even, parameters, polygon, whitened, angles, shortest, smooth, jump };
    }
    const added = Float64Array.from(middles);
    const points = curve(added);
    parameters = insertAfter(parameters, split, added);
    polygon = polygon.map((values, axis) => insertAfter(values, split, points[axis]));
  }
}

function insertAfter(values: Float64Array, places: readonly number[], added: Float64Array): Float64Array {
  const merged = new Float64Array(values.length + added.length);
  for (let i = 0, k = 0; i < values.length; i++) {
    merged[i + k] = values[i];
    if (k < places.length && places[k] === i) merged[i + k + 1] = added[k++];
  }
  return merged;
}
