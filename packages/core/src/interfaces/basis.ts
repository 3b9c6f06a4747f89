import type { Dimension, Field, Points } from '@ellipsa/polar';

/**
 * A basis of the polynomials on the unit ball, graded by degree: the functions of degrees 0 to n span Pi_n.
 * Only `dimensions` and `evaluate` are required.
 */
export interface Basis {
  readonly dimensions: readonly Dimension[];
  /**
   * Values and gradients of the functions of exactly this degree, at points of the closed ball. There are
   * `degree + 1` of them in 2D and `(degree + 1)(degree + 2) / 2` in 3D.
   */
  evaluate(degree: number, points: Points): Field[];
  /** The functions for Dirichlet problems, if they are not (1 - r^2) times those of `evaluate`. */
  evaluateVanishing?(degree: number, points: Points): Field[];
  /** Declares the basis orthonormal in L2 of the ball, which makes its change to the polar basis cheap. */
  readonly orthonormal?: boolean;
  /** The change to the polar basis, where the basis knows it. Core otherwise derives it from `evaluate`. */
  change?(space: Space): BasisChange;
  /**
   * Simpler than `change`, for an orthonormal basis: the orthogonal matrix that takes its coefficients up to this
   * degree to those of the normalised p_k of `@ellipsa/polar`.
   */
  rotation?(dimension: Dimension, degree: number): Pick<BasisChange, 'apply' | 'transpose'>;
  /**
   * The highest degree that it supports. Where core derives the change, the default is 256 in 2D and 64 in 3D
   * for an orthonormal basis, and 96 and 24 for any other.
   */
  readonly maxDegree?: number;
}

/** The paper's X_n: (1 - r^2) Pi_n if `vanishing`, else Pi_n. */
export interface Space {
  readonly dimension: Dimension;
  readonly degree: number;
  readonly vanishing: boolean;
}

/**
 * The matrix C that takes coefficients in a basis to coefficients in the polar basis of the same space, in
 * the order of `@ellipsa/polar` (bubbles only, if the space vanishes). It gives the basis the fast
 * transforms and the preconditioner. No method writes to its argument, but each may return it.
 */
export interface BasisChange {
  /** C v */
  apply(vector: Float64Array): Float64Array;
  /** C^T v */
  transpose(vector: Float64Array): Float64Array;
  /** C^-1 v */
  inverse(vector: Float64Array): Float64Array;
  /** C^-T v */
  inverseTranspose(vector: Float64Array): Float64Array;
}
