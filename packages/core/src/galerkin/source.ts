import type { Geometry } from '../domain/geometry.js';
import type { EllipsaError } from '../errors.js';
import type { BoundFormula, Variables } from '../interfaces/formula.js';
import { finitePart, firstNotFinite } from '../numerics/arrays.js';
import { named } from '../numerics/points.js';
import { constantFormula } from '../problem/plain-function.js';
import { STATE, type Terms } from '../problem/read-equation.js';
import { checkedFinite, notFinite, type Places } from './data-errors.js';

/** Levels of u at which a term is tried, to see whether it depends on u at all. */
export const TRIAL_LEVELS = [0.37, -1.9, 41, -730, 1e-4, 1e5];

/** The terms without A at one state. */
export interface Load {
  /** weight (gamma u - f) at each node. */
  readonly load: Float64Array;
  /** The furthest that u goes below 0 where f is undefined. */
  readonly excursion: number;
  readonly fault?: EllipsaError;
}

/** gamma and f at the nodes. */
export class Source {
  /** The state variables that f depends on. */
  readonly varying: readonly string[];
  readonly #f: BoundFormula;
  readonly #gamma?: Float64Array;
  readonly #weights: Float64Array;
  readonly #places: Places;

  constructor(
    { gamma, f = constantFormula(0) }: Terms,
    { count, points, weights }: Geometry,
    places: Places,
  ) {
    const position = named('', points);
    this.varying = STATE.filter((name) => f.variables.includes(name));
    this.#f = f.bind(count, position);
    this.#gamma = gamma && checkedFinite(gamma.bind(count, position).value(), places, ['equation', 'gamma']);
    this.#weights = weights;
    this.#places = places;
    if (!this.varying.length) checkedFinite(this.#f.value(), places, ['equation', 'f']);
  }

  /**
   * Where u is zero on the boundary, its approximation dips below zero, and sqrt(u) or u^1.5 is undefined. There
   * f takes its value at u = 0, and the dip counts as error.
   */
  at(state: Variables): Load {
    const { u } = state;
    let f = this.#f.value(state);
    let [excursion, fault]: [number, EllipsaError?] = [0];
    if (firstNotFinite(f) >= 0) {
      const raised = u.map((value, p) => (value < 0 && Number.isNaN(f[p]) ? 0 : value));
      excursion = raised.reduce((most, value, p) => Math.max(most, value - u[p]), 0);
      if (excursion) f = this.#f.value({ ...state, u: raised });
      fault = notFinite(f, this.#places, ['equation', 'f'], state);
    }
    const [weights, gamma] = [this.#weights, this.#gamma];
    const load = new Float64Array(weights.length);
    for (let p = 0; p < load.length; p++) load[p] = weights[p] * (gamma ? gamma[p] * u[p] - f[p] : -f[p]);
    return { load, excursion, fault };
  }

  /** weight (gamma - df/du + shift). A derivative that is infinite or undefined counts as 0. */
  reaction(state: Variables, shift: number): Float64Array {
    const [weights, gamma] = [this.#weights, this.#gamma];
    const slope = this.varying.includes('u') ? this.derivative('u', state) : undefined;
    const reaction = new Float64Array(weights.length);
    for (let p = 0; p < reaction.length; p++) {
      reaction[p] = weights[p] * ((gamma ? gamma[p] : 0) - (slope ? slope[p] : 0) + shift);
    }
    return reaction;
  }

  derivative(variable: string, state: Variables): Float64Array {
    return finitePart(this.#f.derivative(variable, state));
  }

  /** Whether adding a constant to u leaves gamma u - f as it is. */
  ignoresLevel(): boolean {
    const filled = (value: number): Float64Array => new Float64Array(this.#weights.length).fill(value);
    return TRIAL_LEVELS.slice(0, this.varying.includes('u') ? undefined : 1).every((level) => {
      const state = Object.fromEntries(this.varying.map((name) => [name, filled(level)]));
      return this.reaction(state, 0).every((value) => value === 0);
    });
  }
}
