/** Finds a zero of an algebraic system. The ladder calls it once per degree. */
export interface NonlinearSolver {
  solve(
    system: NonlinearSystem,
    start: Float64Array,
    options: SolverOptions,
  ): SolverResult | Promise<SolverResult>;
}

/** R(c) = 0 in `size` unknowns. No method writes to its arguments, and each result is the caller's own. */
export interface NonlinearSystem {
  readonly size: number;
  /** R(c). Where the equation overflows or is undefined, some entries are not finite. */
  residual(coefficients: Float64Array): Float64Array;
  /** R'(c) + shift M, where M is the mass matrix. A shift of 1 / dt gives a pseudo-transient step. */
  linearise(coefficients: Float64Array, shift?: number): Linearisation;
  /** M v */
  mass(vector: Float64Array): Float64Array;
  /** max |u| for these coefficients, boundary data included. Tolerances are relative to it. */
  magnitude(coefficients: Float64Array): number;
  /** The largest change in u that adding `step` to the coefficients makes. */
  stepSize(step: Float64Array): number;
}

export interface VectorMap {
  (vector: Float64Array): Float64Array;
  /** The same, free to use `spare` for its result: another array of that size, which the caller has done with. */
  into?(vector: Float64Array, spare: Float64Array): Float64Array;
}

export interface Linearisation {
  readonly symmetric: boolean;
  /** J v */
  apply: VectorMap;
  /** P^-1 v, for a symmetric positive definite P that is close to J where J is definite. */
  precondition: VectorMap;
  /** The P-norm of the smoothest function of height 1. It turns P-norms into changes in u. */
  readonly unit: number;
  /** A shift of the size of the operator's lowest eigenvalues: the inverse of its natural time scale. */
  readonly rate: number;
}

export interface SolverOptions {
  /** The error in u to reach, relative to `magnitude`. */
  readonly tolerance: number;
  /** `amplification` from the previous degree, if the solver returned it. */
  readonly amplification?: number;
  /** Call after each step, with the residual norm relative to the first. */
  onStep(residual: number): void;
  /** Await this in long loops. It lets the host breathe, and throws once the solve is aborted. */
  pause(): Promise<void> | undefined;
}

export interface SolverResult {
  /** The solution, or the best attempt. */
  readonly coefficients: Float64Array;
  readonly converged: boolean;
  /** An estimate of the relative error left in u. Rounding may keep it above the tolerance, which is its default. */
  readonly error?: number;
  /** Steps of the inner linear solver, in total. */
  readonly linearSteps?: number;
  /** An estimate of the norm of (P^-1 J)^-1: how much larger an error is than its residual. */
  readonly amplification?: number;
}
