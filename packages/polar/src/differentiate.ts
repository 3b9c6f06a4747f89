import type { Dimension } from './points.js';
import { fromJacobi, polynomialSize, type Polynomial } from './polynomial.js';

/**
 * The partial derivatives, stored at the same degree. Where x_i Y is a sum of c Y+ and c Y-, harmonics of the
 * degrees l + 1 and l - 1, the derivative by x_i is
 *
 *     of a harmonic:  2b (sum of c p_0 for Y-)
 *     of a bubble:    -sqrt(2 (2k + b)) (sum of c p_(k-1) for Y+, and of c p_k for Y-)
 */
export function differentiate({ dimension, degree, coefficients }: Polynomial): Polynomial[] {
  const size = polynomialSize(dimension, degree);
  const slopes = Array.from({ length: dimension }, () => new Float64Array(size));
  const starts = Int32Array.from({ length: degree + 1 }, (_, total) => polynomialSize(dimension, total - 1));
  const factors = Float64Array.from(starts, (_, total) => -Math.sqrt(2 * total + dimension - 2));
  const source = coefficients.length < size ? new Float64Array(size) : coefficients;
  if (source !== coefficients) source.set(coefficients);

  for (let l = 0; l < degree; l++) {
    eachCoupling(dimension, l, (axis, lowerOrder, upperOrder, c) => {
      const slope = slopes[axis];
      const lower = placeOf(dimension, l, lowerOrder),
        upper = placeOf(dimension, l + 1, upperOrder);
      slope[starts[l] + lower] += c * (2 * l + dimension) * source[starts[l + 1] + upper];
      for (let total = l + 2; total <= degree; total++) {
        const rising = (total - l) % 2 === 0;
        slope[starts[total - 1] + (rising ? upper : lower)] +=
          c * factors[total] * source[starts[total] + (rising ? lower : upper)];
      }
    });
  }
  return slopes.map((jacobi) => fromJacobi(dimension, degree, jacobi));
}

/** Where a harmonic stands among the coefficients of one total degree. Orders are negative for sines. */
function placeOf(dimension: Dimension, l: number, order: number): number {
  if (dimension === 2) return order < 0 ? l : Math.max(0, l - 1);
  return (l * (l - 1)) / 2 + (order > 0 ? 2 * order - 1 : -2 * order);
}

/** Visits each nonzero integral c of x_axis Y Y+ over the sphere, for the harmonics of the degrees l and l + 1. */
function eachCoupling(
  dimension: Dimension,
  l: number,
  visit: (axis: number, lowerOrder: number, upperOrder: number, c: number) => void,
): void {
  const solid = dimension === 3;
  const legendre = (a: number, b: number): number =>
    solid ? Math.sqrt((a * b) / ((2 * l + 1) * (2 * l + 3))) : 1;
  // Times cos t or sin t, a wave of order m becomes two of the orders m + 1 and m - 1. This takes one of them.
  const shift = (m: number, step: number, size: number): void => {
    const next = m + step;
    const c = size * (m && next ? 0.5 : Math.SQRT1_2);
    visit(0, m, next, c);
    if (m && next) visit(0, -m, -next, c);
    if (next) visit(1, m, -next, step * c);
    if (m) visit(1, -m, next, -step * c);
  };
  for (let m = solid ? 0 : l; m <= l; m++) {
    shift(m, 1, legendre(l + m + 1, l + m + 2));
    if (!solid) return;
    if (m) shift(m, -1, -legendre(l - m + 1, l - m + 2));
    const c = legendre(l + 1 - m, l + 1 + m);
    visit(2, m, m, c);
    if (m) visit(2, -m, -m, c);
  }
}
