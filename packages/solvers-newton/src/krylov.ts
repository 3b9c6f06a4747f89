import type { Linearisation, SolverOptions } from '@ellipsa/core';
import { inner } from './vectors.js';

/** Solve J x = b until the residual's P^-1 norm has fallen by `reduction`. */
export interface LinearTask {
  readonly operator: Linearisation;
  readonly right: Float64Array;
  readonly reduction: number;
  readonly pause: SolverOptions['pause'];
}

export interface LinearResult {
  readonly solution: Float64Array;
  /** The reduction reached. */
  readonly reduction: number;
  readonly steps: number;
  /** The norm of (P^-1 J)^-1 on the Krylov space: a lower bound on the whole. */
  readonly amplification: number;
}

/** Far more than a definite problem takes on any map but an extreme one. */
export function mostSteps(size: number): number {
  return Math.min(4000, 4 * size + 20);
}

/** The P^-1 norm of a residual, or NaN. */
export function residualNorm(operator: Linearisation, residual: Float64Array): number {
  const square = inner(residual, operator.precondition(residual));
  if (square > 1e-250 && square < Infinity) return Math.sqrt(square);
  // The square of a residual of 1e-200 is 0, which would pass for convergence.
  const scale = residual.reduce((largest, entry) => Math.max(largest, Math.abs(entry)), 0);
  const scaled = residual.map((entry) => entry / scale);
  return scale && scale * Math.sqrt(inner(scaled, operator.precondition(scaled)));
}

/** The 2-norm of R^-1, by inverse iteration. Each column of the upper triangular R ends at the diagonal. */
export function inverseNorm(columns: readonly (readonly number[])[]): number {
  const x = new Float64Array(columns.length);
  for (let k = 0; k < x.length; k++) x[k] = 1 / (k + 1);
  let norm = 0;
  for (let round = 0; round < 3 && columns.length; round++) {
    const scale = 1 / Math.sqrt(inner(x, x));
    for (let k = 0; k < x.length; k++) {
      const column = columns[k];
      const top = k + 1 - column.length;
      x[k] *= scale;
      for (let i = Math.max(0, top); i < k; i++) x[k] -= column[i - top] * x[i];
      x[k] /= column[k - top];
    }
    backSubstitute(columns, x);
    norm = inner(x, x) ** 0.25;
  }
  return norm;
}

/** x = R^-1 x */
export function backSubstitute(columns: readonly (readonly number[])[], x: Float64Array | number[]): void {
  for (let k = columns.length - 1; k >= 0; k--) {
    const column = columns[k];
    const top = k + 1 - column.length;
    x[k] /= column[k - top];
    for (let i = Math.max(0, top); i < k; i++) x[i] -= column[i - top] * x[k];
  }
}
