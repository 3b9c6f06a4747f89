import { EllipsaError, type Polynomial } from '@ellipsa/core';
import { lowestDegree, nextDegree } from '../degrees.js';
import { climbSpectrum, type Estimate } from '../eigen/ladder.js';
import type { State } from '../eigen/spectrum.js';
import { solveLinear } from '../linear-solve.js';
import { bump, rangeOf } from '../polynomials.js';
import { dot } from '../vectors.js';
import type { Family } from './family.js';
import type { Settled } from './refiner.js';

/** Of a solution as a steady state of du/dt = div(A grad u) - gamma u + f. */
export interface Stability {
  /** How many eigenvalues are negative. */
  readonly unstable: number;
  /** False if the operator is not symmetric. Then `unstable` is 1 for any number above 0. */
  readonly counted: boolean;
}

/** Numbers that change sign with the lowest eigenvalues, and the error in each. */
export interface Margins {
  readonly values: readonly number[];
  readonly errors: readonly number[];
}

/** Negative eigenvalues are counted up to this many. */
export const MOST_UNSTABLE = 32;
/** The relative error that is enough to tell most signs. */
const ROUGHLY = 1e-3;

/** Judges the points of one branch, each from the modes of the one before. */
export class Judge {
  #start?: { degree: number; modes: readonly Polynomial[] };
  #count = 1;

  constructor(
    readonly family: Family,
    readonly goal: () => number,
  ) {}

  async stability(point: Settled): Promise<Stability> {
    // The constant is then the lowest mode, and it neither grows nor decays.
    if (point.floating) return { unstable: 0, counted: true };
    try {
      return { unstable: await this.#countUnstable(point), counted: true };
    } catch (error) {
      if (!(error instanceof EllipsaError && error.code === 'unsymmetric')) throw error;
      const { values } = await this.principal(point, ROUGHLY);
      return { unstable: values[0] < 0 ? 1 : 0, counted: false };
    }
  }

  /** The lowest eigenvalues. */
  async spectrum(point: Settled, count: number, goal: number): Promise<Estimate> {
    const task = {
      prepared: await this.family.at(point.parameter),
      count,
      goal,
      start: this.#start,
      stateAt: (degree: number, reference: boolean) => this.#stateAt(point, degree, reference),
    };
    const estimate =
      (goal >= ROUGHLY && (await climbSpectrum({ ...task, least: 0.4 * point.degree }))) ||
      (await climbSpectrum({ ...task, least: point.degree }));
    if (!estimate) throw unknown();
    if (goal >= ROUGHLY)
      this.#start = { degree: estimate.below - (estimate.error < goal / 10 ? 4 : 0), modes: estimate.modes };
    return estimate;
  }

  /**
   * Even without symmetry, the eigenvalue of least real part is real, and it is positive just where the maximum
   * principle holds: where J w = a positive source has a positive solution w (Berestycki, Nirenberg and Varadhan, 1994). Near zero, that
   * eigenvalue is in proportion to 1 / |w|.
   */
  async principal(point: Settled, goal: number): Promise<Margins> {
    const { base } = this.family;
    const top = Math.max(point.degree, base.degree ?? base.maxDegree);
    let degree = goal < ROUGHLY ? point.degree : Math.max(lowestDegree(base), Math.ceil(0.6 * point.degree));
    for (let before = NaN; ; degree = Math.min(top, nextDegree(base, degree))) {
      const state = await this.#stateAt(point, degree, false);
      const margin = state && (await this.#marginOf(state, goal));
      const error = margin ? Math.abs(margin.value - before) : NaN;
      if (margin && (error <= goal * Math.max(margin.scale, Math.abs(margin.value)) || degree === top)) {
        return { values: [margin.value], errors: [error || 0] };
      }
      if (degree === top) throw unknown();
      before = margin?.value ?? NaN;
    }
  }

  async #marginOf({ system, coefficients }: State, goal: number): Promise<{ value: number; scale: number }> {
    const { base } = this.family;
    const operator = system.linearisePlain(coefficients);
    const source = system.variationFromPolynomial(bump(base.domain.dimension));
    const right = system.mass(source);
    const w = await solveLinear(base, operator, right, Math.max(goal / 10, 1e-9), (x) => system.stepSize(x));
    const scale = 0.01 * operator.rate;
    if (!w) return { value: 0, scale };
    const [least, most] = rangeOf(system.variationToPolynomial(w));
    const size = Math.sqrt(dot(source, right) / dot(w, system.mass(w)));
    return { value: least < -1e-4 * most ? -size : size, scale };
  }

  async #countUnstable(point: Settled): Promise<number> {
    for (let goal = ROUGHLY; ;) {
      const { values, errors, spacing } = await this.spectrum(point, this.#count, goal);
      const doubt = errors.map((error) => Math.max(error, goal * spacing));
      const unstable = values.filter((value, k) => value < -doubt[k]).length;
      const tight = Math.max(this.goal(), 1e-8);
      if (unstable === this.#count && unstable < MOST_UNSTABLE) {
        this.#count = Math.min(MOST_UNSTABLE, 2 * unstable + 1);
      } else if (goal > tight && values.some((value, k) => Math.abs(value) < 3 * doubt[k])) {
        goal = tight;
      } else {
        this.#count = Math.min(MOST_UNSTABLE, unstable + 1);
        return unstable;
      }
    }
  }

  async #stateAt({ u, parameter }: Settled, degree: number, reference: boolean): Promise<State | undefined> {
    const system = await this.family.systemAt(parameter, degree, reference);
    const coefficients = system?.fromPolynomial(u);
    return coefficients && system?.residual(coefficients).every(Number.isFinite)
      ? { system, coefficients }
      : undefined;
  }
}

function unknown(): EllipsaError {
  return new EllipsaError(
    'not-finite',
    'The equation cannot be linearised there, so its stability is not known.',
  );
}
