import { ballRule, modesOf, polynomialSize, transformOf, zeroPoints } from '@ellipsa/polar';
import type { Points, Polynomial } from '@ellipsa/polar';
import { add, dot, scale } from './vectors.js';

const TRIAL_DEGREE = { 2: 36, 3: 16 };
const MOST_STEPS = 120;

/** What a solve on a map is likely to take. */
export interface Forecast {
  /** The degree that reaches the tolerance, as a multiple of the trial's. */
  readonly degree: number;
  /** Krylov steps. */
  readonly steps: number;
  /** Work, in arbitrary units. */
  readonly cost: number;
}

/**
 * Tries a map on -Lap u = 1 at a low degree.
 * Distortion alone is a poor guide: a conformal map can vary a hundredfold in size and still be the best.
 */
export function forecast(components: readonly Polynomial[], tolerance: number): Forecast {
  const { dimension, degree } = components[0];
  const goal = Math.min(1e-3, Math.max(tolerance, 1e-10));
  const n = TRIAL_DEGREE[dimension];
  const rule = ballRule(dimension, 1.5 * n);
  const transform = transformOf(n, rule);
  const tangents = components.map(
    ({ coefficients }) => transformOf(degree, rule).derivatives(coefficients).gradient,
  );
  const { tensor, load } = geometry(tangents, transform.grid.coordinateWeights);
  const { harmonics } = modesOf(dimension, n);
  const onBubbles = (moments: Float64Array): Float64Array => {
    for (const i of harmonics) moments[i] = 0;
    return moments;
  };

  const noReaction = new Float64Array(load.length);
  const residual = onBubbles(transform.derivativesTransposed(load));
  const [u, direction] = [new Float64Array(residual.length), residual.slice()];
  let steps = 0;
  for (
    let square = dot(residual, residual), enough = (goal / 10) ** 2 * square;
    square > enough && steps < MOST_STEPS;
    steps++
  ) {
    const image = onBubbles(transform.apply(direction, tensor, noReaction));
    const length = square / dot(direction, image);
    add(u, length, direction);
    add(residual, -length, image);
    const next = dot(residual, residual);
    scale(direction, next / square);
    add(direction, 1, residual);
    square = next;
  }

  const top = u.subarray(polynomialSize(dimension, Math.round(0.8 * n)));
  const tail = Math.min(0.5, Math.sqrt(dot(top, top) / dot(u, u)));
  // Other data need some degree whatever the map, so a map gets no credit for passing the goal.
  const needed = Math.max(1, Math.log(goal) / Math.log(tail));
  return { degree: needed, steps, cost: needed ** (dimension + 1) * (steps + 20) };
}

/** With g the metric of the grid's coordinates: weight sqrt(det g) times the upper triangle of g^-1, and 1. */
function geometry(
  tangents: readonly Points[],
  weights: Float64Array,
): { tensor: Points; load: Float64Array } {
  const solid = tangents.length === 3;
  const tensor = zeroPoints(solid ? 6 : 3, weights.length);
  const load = new Float64Array(weights.length);
  const metric = (i: number, j: number, p: number): number => {
    let sum = 0;
    for (const row of tangents) sum += row[i][p] * row[j][p];
    return sum;
  };
  for (let p = 0; p < weights.length; p++) {
    // prettier-ignore
    const a = metric(0, 0, p), b = metric(0, 1, p), d = metric(1, 1, p),
      c = solid ? metric(0, 2, p) : 0, e = solid ? metric(1, 2, p) : 0, f = solid ? metric(2, 2, p) : 1;
    const cofactors = solid
      ? [d * f - e * e, c * e - b * f, b * e - c * d, a * f - c * c, b * c - a * e, a * d - b * b]
      : [d, -b, a];
    const root = Math.sqrt(a * cofactors[0] + b * cofactors[1] + c * cofactors[2]);
    for (let k = 0; k < tensor.length; k++) tensor[k][p] = (weights[p] * cofactors[k]) / root;
    load[p] = weights[p] * root;
  }
  return { tensor, load };
}
