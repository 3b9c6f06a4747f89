import { EllipsaError, type Solution } from '@ellipsa/core';
import { boundaryShare, lowestDegree, nextDegree, ROUNDING, roundUp } from '../degrees.js';
import { correct, relativeSize, type Plane } from './corrector.js';
import type { Family } from './family.js';
import { between, type Place } from './place.js';

/** A point of the branch, with its estimated relative distance from the true one. */
export interface Settled extends Place {
  readonly degree: number;
  readonly error: number;
  /** Whether the problem fixes u only up to a constant there. */
  readonly floating?: boolean;
}

/** A branch that steepens without end would otherwise take minutes to reach the limits of a single solve. */
const HIGHEST = { 2: 160, 3: 48 };

/** Chooses the degree along a branch: each point is solved at two, which must agree. */
export class Refiner {
  /** The error to reach. */
  goal: number;
  highest: number;
  readonly #family: Family;
  readonly #inherited: number;
  #degree: number;
  #mayWiden: boolean;

  constructor(family: Family, start: Solution, maxDegreeGiven: boolean) {
    const { base } = family;
    const { degree, maxDegree, domain, tolerance } = base;
    this.#family = family;
    this.#inherited = boundaryShare(domain);
    const attainable = start.status === 'unresolved' ? 3 * start.errorEstimate : 0;
    this.goal = Math.max(tolerance, 10 * ROUNDING, this.#inherited, attainable);
    this.#mayWiden = degree === undefined && !maxDegreeGiven;
    this.highest = this.#mayWiden ? this.#roomFor(start) : (degree ?? maxDegree);
    this.#degree = degree ?? Math.min(this.highest, this.#below(start.degree));
  }

  /** The lower of the two degrees that the next point will try. */
  get degree(): number {
    return this.#degree;
  }

  /** Takes up the degree that a parameter value needs, if it turns on narrower data than the start has. */
  async anticipate(parameter: number): Promise<void> {
    const { base } = this.#family;
    if (base.degree !== undefined) return;
    const solution = await this.#solveAt(parameter, Math.max(base.scoutDegree, this.#degree));
    if (!solution) return;
    if (this.#mayWiden) this.highest = Math.max(this.highest, this.#roomFor(solution));
    this.#degree = Math.max(this.#degree, this.#below(solution.degree));
  }

  /** Roughly the point on a plane. */
  async sketch(plane: Plane, degree = this.#degree): Promise<Place | undefined> {
    return (await correct(this.#family, plane, plane.origin, { degree }, 1e-4))?.place;
  }

  /** Roughly the solution at a place's parameter, by the problem's own solver, which can leave a singular start. */
  async search({ u, parameter }: Place): Promise<Place | undefined> {
    const { solver, pause } = this.#family.base;
    const system = await this.#family.systemAt(parameter, this.#degree);
    const options = { tolerance: 1e-4, pause, onStep: (): void => undefined };
    const result = await (system && solver.solve(system, system.fromPolynomial(u), options));
    return system && result?.converged
      ? { u: system.toPolynomial(result.coefficients), parameter }
      : undefined;
  }

  /** The point on a plane, to the goal if the highest degree allows. `sharpness` tightens Newton's method. */
  async settle(plane: Plane, guess: Place, sharpness = 1): Promise<Settled | undefined> {
    const family = this.#family;
    const { base } = family;
    const aim = Math.max(
      ROUNDING,
      (base.degree === undefined ? this.goal : Math.min(this.goal, 1e-11)) / 10 / sharpness,
    );
    let degree = this.#degree;
    let coarse = await correct(family, plane, guess, { degree }, aim);
    for (let round = 0, last = Infinity; coarse; round++) {
      const reference = degree >= this.highest;
      const finer = reference ? nextDegree(base, degree) : Math.min(this.highest, nextDegree(base, degree));
      const fine = await correct(family, plane, coarse.place, { degree: finer, reference }, aim);
      if (!fine) return undefined;
      const change = relativeSize(between(coarse.place, fine.place), fine.place, plane.metric);
      // Until a fast decay has been seen, allow for a slow one, in which the changes still to come add up to more.
      let error = Math.max(
        change * (change < 0.1 * last && round && !reference ? 1 : 3),
        fine.error,
        ROUNDING,
      );
      const [kept, keptDegree] = reference ? [coarse, degree] : [fine, finer];
      const isNoise = change < 1e-11 && change > 0.3 * last;
      const isLast = reference || isNoise;
      if (error <= this.goal || isLast)
        error = Math.max(error, await this.#defect(kept.place, keptDegree, plane));
      const isCapped = reference && error > this.goal && !(await this.#widen(kept.place.parameter, finer));
      if (error <= this.goal || isCapped || (isNoise && error < 1e-10)) {
        const eased = !round && change < 1e-2 * this.goal + aim && base.degree === undefined;
        this.#degree = eased ? Math.min(degree, this.#below(degree)) : degree;
        return {
          ...kept.place,
          degree: keptDegree,
          error: Math.max(error, this.#inherited),
          floating: kept.floating,
        };
      }
      [coarse, degree, last] = [fine, finer, change];
    }
    return undefined;
  }

  /** Raises the working degree, as one that is too low can have no solution. False if it cannot. */
  raise(): boolean {
    const before = this.#degree;
    this.#degree = Math.min(this.highest, nextDegree(this.#family.base, before));
    return this.#degree > before;
  }

  /**
   * The data may need a high degree, as when the parameter turns on a narrow source. A solve from the problem's own
   * start tells that from a branch that steepens. True if it raised the highest degree to `least` or more.
   */
  async #widen(parameter: number, least: number): Promise<boolean> {
    if (!this.#mayWiden) return false;
    const solution = await this.#solveAt(parameter);
    const highest = solution ? this.#roomFor(solution) : 0;
    this.#mayWiden = highest >= least;
    if (this.#mayWiden) this.highest = highest;
    return this.#mayWiden;
  }

  /** The solution from the problem's own start, if there is one and its data need a scout above `least`. */
  async #solveAt(parameter: number, least = -1): Promise<Solution | undefined> {
    try {
      const prepared = await this.#family.at(parameter);
      const solution = prepared.scoutDegree > least ? await prepared.solve() : undefined;
      return solution?.status === 'converged' ? solution : undefined;
    } catch (error) {
      if (!(error instanceof EllipsaError)) throw error;
      return undefined;
    }
  }

  #roomFor({ degree }: Solution): number {
    const { base } = this.#family;
    const wanted = Math.max(HIGHEST[base.domain.dimension], nextDegree(base, nextDegree(base, degree)));
    return Math.min(base.maxDegree, wanted);
  }

  /** Two grids can agree because both miss a narrow feature, so look at the residual on a much finer one. */
  async #defect(place: Place, degree: number, { metric }: Plane): Promise<number> {
    const { base } = this.#family;
    const { scoutDegree } = await this.#family.at(place.parameter);
    if (scoutDegree <= degree) return 0;
    const system = await this.#family.systemAt(place.parameter, roundUp(base, scoutDegree), true);
    const coefficients = system?.fromPolynomial(place.u);
    const residual = coefficients && system?.residual(coefficients);
    if (!system || !coefficients || !residual?.every(Number.isFinite)) return 1;
    const correction = system.linearise(coefficients).precondition(residual);
    const u = system.toPolynomial(coefficients.map((c, i) => c - correction[i]));
    return relativeSize(between(place, { ...place, u }), place, metric) / 2;
  }

  #below(degree: number): number {
    const { base } = this.#family;
    return Math.max(lowestDegree(base), roundUp(base, degree / 1.2 - 3.9));
  }
}
