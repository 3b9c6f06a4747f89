import type { Rung } from './climb.js';

/** Where a climb ended. */
export interface Outcome {
  readonly rung: Rung;
  /** The estimated error of the discretisation and the solver. */
  readonly error: number;
  /** Why it went no further, if the error is above the tolerance. */
  readonly limit?: 'degree' | 'rounding' | 'algebraic';
}
