import { ballRule, resize, type Polynomial } from '@ellipsa/polar';
import { discretise } from '../galerkin/discretise.js';
import { teamFor } from '../galerkin/team.js';
import { addScaled, firstNotFinite } from '../numerics/arrays.js';
import { maxNorm, orderFor } from '../numerics/cover.js';
import type { Model } from '../problem/read-problem.js';
import type { HistoryEntry } from '../solution/solution.js';
import { Decay } from './decay.js';
import { balanceOf, withZeroMean, type Balance } from './floating.js';
import { startFor } from './start.js';
import { EllipsaError } from '../errors.js';

export interface Progress {
  readonly degree: number;
  readonly unknowns: number;
  /** The nonlinear step at this degree, from 1. */
  readonly step: number;
  /** Relative to the start at this degree. */
  readonly residual: number;
  /** The latest estimate, from a lower degree. */
  readonly errorEstimate?: number;
}

/** The result at one degree. It keeps none of the grid's arrays. */
export interface Rung {
  readonly degree: number;
  readonly converged: boolean;
  readonly coefficients: Float64Array;
  readonly polynomial: Polynomial;
  readonly magnitude: number;
  readonly decay: Decay;
  /** The relative error that the nonlinear solver left, and the one that it was asked for. */
  readonly solverError: number;
  readonly aim: number;
  readonly amplification?: number;
  /** How far u goes below 0 where f is undefined, relative to its magnitude. */
  readonly excursion: number;
  /** For a problem that fixes u only up to a constant: its balance, and the solution with the mean taken off. */
  readonly floating?: {
    readonly balance: Balance;
    readonly coefficients: Float64Array;
    readonly polynomial: Polynomial;
  };
}

/** Solves one problem at one degree after another, and keeps the history. */
export class Climb {
  readonly history: HistoryEntry[] = [];
  /** The degree of u as a polynomial, less the paper's n. */
  readonly extra: number;
  readonly #onProgress?: (progress: Progress) => void;
  #errorEstimate?: number;

  constructor(
    readonly model: Model,
    onProgress?: (progress: Progress) => void,
  ) {
    this.extra = model.boundary.essential ? 2 : 0;
    this.#onProgress = onProgress;
  }

  /** The nearest degree at or above this one whose grid has no nodes to spare. */
  roundUp(degree: number): number {
    return orderFor(degree + this.extra) - 2 - this.extra;
  }

  /**
   * Carries the rung below up, unless it is too crude to say which branch it is on. Then, or if that fails, it
   * starts from the problem's own guess.
   */
  async step(degree: number, aim: number, below?: Rung): Promise<Rung> {
    const trusted =
      below?.converged && below.magnitude > 0 && below.decay.forecast(below.polynomial.degree) < 0.03;
    const rung = await this.#solve(degree, aim, trusted ? below : undefined, false);
    return rung.converged || !trusted ? rung : this.#solve(degree, aim, undefined, false);
  }

  /** A finer solve that only measures the error of `rung`, and stays out of the history. */
  check(degree: number, aim: number, rung: Rung): Promise<Rung> {
    return this.#solve(degree, aim, rung, true);
  }

  /** Attaches an estimate to the last entry for this rung. */
  record({ degree }: Rung, errorEstimate: number): void {
    const index = this.history.findLastIndex((entry) => entry.degree === degree);
    this.history[index] = { ...this.history[index], errorEstimate };
    this.#errorEstimate = errorEstimate;
  }

  async #solve(degree: number, aim: number, from: Rung | undefined, reference: boolean): Promise<Rung> {
    const { model } = this;
    const system = await discretise(model, degree, reference);
    const unknowns = system.size;
    const residuals: number[] = [];
    const result = await model.method.solver.solve(system, startFor(model, system, from?.polynomial), {
      tolerance: aim,
      amplification: from?.amplification,
      pause: model.pause,
      onStep: (residual) => {
        const step = residuals.push(residual);
        this.#onProgress?.({ degree, unknowns, step, residual, errorEstimate: this.#errorEstimate });
      },
    });
    const { coefficients, linearSteps = 0, amplification } = result;
    if (coefficients?.length !== unknowns) {
      throw new EllipsaError('plugin', `The solver must return ${unknowns} coefficients.`, {
        path: ['method', 'solver'],
      });
    }
    const { inside, fault } = system.state(coefficients);
    const { excursion } = inside;
    const converged = result.converged && !fault && firstNotFinite(coefficients) < 0;
    if (!reference)
      this.history.push({ degree, unknowns, steps: residuals.length, linearSteps, residuals, converged });
    const polynomial = system.toPolynomial(coefficients);
    const magnitude = system.magnitude(coefficients);
    const centred = system.floating ? withZeroMean(system, coefficients) : undefined;
    return {
      degree,
      converged,
      coefficients,
      polynomial,
      magnitude,
      decay: new Decay(polynomial, magnitude),
      solverError: result.error ?? aim,
      aim,
      amplification,
      excursion: excursion && excursion / magnitude,
      floating: centred && {
        balance: balanceOf(system, coefficients),
        coefficients: centred,
        polynomial: system.toPolynomial(centred),
      },
    };
  }
}

/** max |fine - coarse| / max |u| */
export function difference(
  model: Model,
  coarse: Pick<Rung, 'polynomial' | 'magnitude'>,
  fine: Pick<Rung, 'polynomial' | 'magnitude'>,
): number {
  const change = resize(coarse.polynomial, fine.polynomial.degree);
  addScaled(change.coefficients, -1, fine.polynomial.coefficients);
  const size = maxNorm(change, teamFor(model, ballRule(change.dimension, orderFor(change.degree))));
  return size && size / (Math.max(coarse.magnitude, fine.magnitude) || size);
}
