import { zeroPoints } from '@ellipsa/polar';
import type { Dimension, Points, Polynomial } from '@ellipsa/polar';
import { solvePositive } from './cholesky.js';

export type Matrix = readonly (readonly number[])[];

const BALL_MEASURE = { 2: Math.PI, 3: (4 * Math.PI) / 3 };

/**
 * The linear coordinates in which a domain has the ball's measure, equal second moments and a positive
 * orientation. Shape is judged there: a linear stretch costs a polynomial no degree, and this way an
 * ellipse is a disk, however thin.
 */
export interface Whitening {
  readonly forward: Matrix;
  readonly backward: Matrix;
  /** The domain's least half-width, were it an ellipse or ellipsoid, to within a factor of about 2. */
  readonly width: number;
}

/** `measure` is signed, and `covariance` is stored by rows. Undefined if the domain is flat. */
export function whiteningOf(
  dimension: Dimension,
  measure: number,
  covariance: readonly number[],
): Whitening | undefined {
  const factor = Float64Array.from(covariance);
  if (!solvePositive(factor, new Float64Array(dimension))) return undefined;
  const axes = Array.from({ length: dimension }, (_, axis) => axis);
  const spread = axes.reduce((product, i) => product * factor[i * (dimension + 1)], 1);
  const scale = (Math.abs(measure) / BALL_MEASURE[dimension] / spread) ** (1 / dimension);
  const backward = axes.map((i) =>
    axes.map((j) => (j > i ? 0 : factor[i * dimension + j] * scale * (j ? 1 : Math.sign(measure)))),
  );
  const forward: number[][] = [];
  backward.forEach((row, i) => {
    const known = (j: number): number => forward.reduce((sum, above, k) => sum + row[k] * above[j], 0);
    forward.push(axes.map((j) => (Number(i === j) - known(j)) / row[i]));
  });
  const width = 1 / Math.hypot(...forward.flat());
  return width > 1e-12 ? { forward, backward, width } : undefined;
}

/** `matrix` times a vector of arrays. */
export function combine(matrix: Matrix, arrays: Points): Float64Array[] {
  const result = zeroPoints(matrix.length, arrays[0].length);
  matrix.forEach((row, i) =>
    row.forEach((factor, j) => {
      const [target, source] = [result[i], arrays[j]];
      for (let p = 0; factor !== 0 && p < target.length; p++) target[p] += factor * source[p];
    }),
  );
  return result;
}

/** `matrix` times a map. */
export function transformed(matrix: Matrix, components: readonly Polynomial[]): Polynomial[] {
  const all = components.map(({ coefficients }) => coefficients);
  return combine(matrix, all).map((coefficients) => ({ ...components[0], coefficients }));
}

/** `matrix` times a point. */
export function applied(matrix: Matrix, point: readonly number[]): number[] {
  return matrix.map((row) => row.reduce((sum, entry, j) => sum + entry * point[j], 0));
}
