import { cached } from './cache.js';
import type { Dimension } from './points.js';

/**
 * A polynomial on the unit ball, in the polar basis. With Y a circular or spherical harmonic of degree l and
 * unit norm, b = l + d/2 - 1 and p_k = r^l P_k^(0,b)(2 r^2 - 1) Y, the basis functions are
 *
 *     k = 0, a harmonic:  p_0
 *     k > 0, a bubble:    (p_(k-1) - p_k) / sqrt(2 (2k + b))
 *
 * Bubbles vanish on the sphere. The Laplacian's stiffness matrix is diagonal: l for a harmonic, 1 for a bubble.
 *
 * Coefficients are ordered by total degree l + 2k, then by l, then by Y: in 3D order 0 first, and then cosine
 * before sine for each order. Y has no Condon-Shortley sign. So raising the degree appends zeros.
 */
export interface Polynomial {
  readonly dimension: Dimension;
  readonly degree: number;
  readonly coefficients: Float64Array;
}

/** The dimension of Pi_n, which is 0 for n = -1 and n = -2. */
export function polynomialSize(dimension: Dimension, n: number): number {
  return dimension === 2 ? ((n + 1) * (n + 2)) / 2 : ((n + 1) * (n + 2) * (n + 3)) / 6;
}

/** A copy that is padded with zeros or cut off. */
export function resize({ dimension, coefficients }: Polynomial, degree: number): Polynomial {
  const resized = new Float64Array(polynomialSize(dimension, degree));
  resized.set(coefficients.subarray(0, resized.length));
  return { dimension, degree, coefficients: resized };
}

/** What each coefficient stands for. The arrays are shared: never write to them. */
export interface Modes {
  readonly size: number;
  /** l */
  readonly harmonic: Int32Array;
  /** k */
  readonly radial: Int32Array;
  /** The order of Y: m for a cosine, -m for a sine. */
  readonly order: Int32Array;
  /** The index of the function with the same Y and k - 1, or -1. */
  readonly below: Int32Array;
  /** The indices with k > 0. Their order is that of all the modes of a degree less by 2, with k - 1 for k. */
  readonly bubbles: Int32Array;
  /** The indices with k = 0. */
  readonly harmonics: Int32Array;
  /** 2k + b */
  readonly level: Float64Array;
}

export function modesOf(dimension: Dimension, degree: number): Modes {
  return cached(`modes ${dimension} ${degree}`, () => {
    const size = polynomialSize(dimension, degree);
    const [harmonic, radial, order, below] = [0, 1, 2, 3].map(() => new Int32Array(size));
    const level = new Float64Array(size);
    const bubbles = new Int32Array(polynomialSize(dimension, degree - 2));
    const harmonics = new Int32Array(size - bubbles.length);
    for (let total = 0, i = 0, bubble = 0; total <= degree; total++) {
      for (let l = total % 2; l <= total; l += 2) {
        const count = dimension === 3 ? 2 * l + 1 : l ? 2 : 1;
        for (let y = 0; y < count; y++, i++) {
          harmonic[i] = l;
          radial[i] = (total - l) / 2;
          order[i] = dimension === 2 ? (y ? -l : l) : y % 2 ? (y + 1) / 2 : -y / 2;
          level[i] = total + dimension / 2 - 1;
          below[i] = l < total ? bubble : -1;
          if (l < total) bubbles[bubble++] = i;
          else harmonics[i - bubble] = i;
        }
      }
    }
    return { size, harmonic, radial, order, below, bubbles, harmonics, level, bytes: 28 * size };
  });
}

/** The coefficients of the p_k. Their squared norms are 1 / (2 (2k + b + 1)), and they are orthogonal. */
export function toJacobi({ dimension, degree, coefficients }: Polynomial): Float64Array {
  const { bubbles, level } = modesOf(dimension, degree);
  const jacobi = coefficients.slice();
  for (let below = 0; below < bubbles.length; below++) {
    const i = bubbles[below];
    const share = coefficients[i] / Math.sqrt(2 * level[i]);
    jacobi[below] += share;
    jacobi[i] = -share;
  }
  return jacobi;
}

/** The inverse of `toJacobi`. */
export function fromJacobi(dimension: Dimension, degree: number, jacobi: Float64Array): Polynomial {
  const { bubbles, level } = modesOf(dimension, degree);
  const coefficients = jacobi.slice();
  for (let below = bubbles.length - 1; below >= 0; below--) {
    const i = bubbles[below];
    coefficients[below] += coefficients[i];
    coefficients[i] *= -Math.sqrt(2 * level[i]);
  }
  return { dimension, degree, coefficients };
}

/** Turns a functional's values on the polar basis into its values on the p_k: the transpose of `fromJacobi`. */
export function fromJacobiTransposed(
  dimension: Dimension,
  degree: number,
  moments: Float64Array,
): Float64Array {
  const { bubbles, level } = modesOf(dimension, degree);
  const result = moments.slice();
  for (let below = 0; below < bubbles.length; below++) {
    const i = bubbles[below];
    result[i] = result[below] - Math.sqrt(2 * level[i]) * moments[i];
  }
  return result;
}
