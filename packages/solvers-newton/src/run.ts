import type { Linearisation, NonlinearSystem, SolverOptions, SolverResult } from '@ellipsa/core';
import { gmres } from './gmres.js';
import { residualNorm, type LinearResult } from './krylov.js';
import { minres } from './minres.js';
import { combine } from './vectors.js';

const MOST_FRUITLESS = 3000;

/** Coefficients with their residual. */
export interface Iterate {
  readonly coefficients: Float64Array;
  readonly residual: Float64Array;
}

/** What the strategies of one solve share: its counts, its progress reports and its best iterate. */
export class Run {
  amplification = 1;
  #linearSteps = 0;
  #reference?: { operator: Linearisation; norm: number };
  #best: { coefficients: Float64Array; residual: number };
  #peak = 0;

  constructor(
    readonly system: NonlinearSystem,
    readonly options: SolverOptions,
    start: Float64Array,
  ) {
    this.#best = { coefficients: start, residual: 1 };
  }

  /** Whether it has spent many inner steps without getting anywhere. */
  get exhausted(): boolean {
    return this.#linearSteps > MOST_FRUITLESS && this.#best.residual > 1e-3;
  }

  at(coefficients: Float64Array): Iterate {
    return { coefficients, residual: this.system.residual(coefficients) };
  }

  /** The first operator fixes the norm in which all residuals are reported. */
  linearise({ coefficients, residual }: Iterate, shift = 0): Linearisation {
    const operator = this.system.linearise(coefficients, shift);
    this.#reference ??= { operator, norm: residualNorm(operator, residual) };
    return operator;
  }

  /** The step that reduces the linearised residual, whose norm is given, by a factor. */
  async step(
    operator: Linearisation,
    { residual }: Iterate,
    norm: number,
    reduction: number,
  ): Promise<LinearResult> {
    const task = {
      operator,
      right: combine(-1 / norm, residual, 0, residual),
      reduction,
      pause: this.options.pause,
    };
    const result = await (operator.symmetric ? minres : gmres)(task);
    this.#linearSteps += result.steps;
    combine(norm, result.solution, 0, result.solution, result.solution);
    return result;
  }

  async accept({ coefficients, residual }: Iterate): Promise<void> {
    const relative = this.#reference
      ? residualNorm(this.#reference.operator, residual) / this.#reference.norm
      : 1;
    if (relative < this.#best.residual) this.#best = { coefficients, residual: relative };
    this.options.onStep(relative);
    await this.options.pause();
  }

  /** No relative tolerance can be met on the way to u = 0, so take that solution once the iterates are lost in it. */
  zeroIfVanishing(magnitude: number): SolverResult | undefined {
    this.#peak = Math.max(this.#peak, magnitude);
    if (magnitude > 1e-13 * this.#peak || !this.#peak) return undefined;
    const zero = this.at(new Float64Array(this.system.size));
    return zero.residual.every((entry) => entry === 0) ? this.success(zero, 0) : undefined;
  }

  success({ coefficients }: Iterate, error: number): SolverResult {
    return {
      coefficients,
      converged: true,
      error,
      linearSteps: this.#linearSteps,
      amplification: this.amplification,
    };
  }

  failure(): SolverResult {
    return { coefficients: this.#best.coefficients, converged: false, linearSteps: this.#linearSteps };
  }
}
