import type { Points } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import { physicalGradient, type Geometry } from '../domain/geometry.js';
import { EllipsaError } from '../errors.js';
import type { Variables } from '../interfaces/formula.js';
import type { Rule } from '../interfaces/quadrature.js';
import { addScaled, maxAbs, sum, sumAbs } from '../numerics/arrays.js';
import { ballVolume, named } from '../numerics/points.js';
import type { Terms } from '../problem/read-equation.js';
import { Conductivity } from './conductivity.js';
import { meanDiffusion, type Interior, type InteriorState, type Lift, type Tangent } from './interior.js';
import { quasilinearTangent } from './quasilinear.js';
import type { Sampler } from './sampler.js';
import { Source } from './source.js';

/** Serves any equation, formula and rule, and names the place where data are at fault. */
export class GeneralInterior implements Interior {
  readonly weights: Float64Array;
  readonly measure: number;
  readonly #parts: { geometry: Geometry; sampler: Sampler; conductivity: Conductivity; source: Source };
  readonly #quasilinear: boolean;
  readonly #ballVolume: number;
  readonly #diffusions = new WeakMap<Points, number>();

  constructor(terms: Terms, domain: Domain, rule: Rule, sampler: Sampler) {
    const geometry = domain.geometry(rule);
    const places = { points: geometry.points, extent: domain.extent };
    const conductivity = new Conductivity(terms.A, geometry, places);
    const source = new Source(terms, geometry, places);
    this.weights = geometry.weights;
    this.measure = sum(geometry.weights);
    this.#parts = { geometry, sampler, conductivity, source };
    this.#quasilinear = conductivity.varying.length > 0 || source.varying.some((name) => name !== 'u');
    this.#ballVolume = ballVolume(domain.dimension);
  }

  ignoresLevel(): boolean {
    return this.#parts.source.ignoresLevel();
  }

  at(coefficients: Float64Array, { lift, liftSource }: Lift): InteriorState {
    const { sampler, geometry, conductivity, source } = this.#parts;
    const field = this.#quasilinear ? sampler.derivatives(coefficients, lift) : undefined;
    const variables = field
      ? { u: field.values, ...named('u', physicalGradient(geometry.inverse, field.gradient)) }
      : { u: sampler.values(coefficients, lift) };
    const { load, excursion, fault } = source.at(variables);
    if (liftSource) addScaled(load, liftSource, geometry.weights);
    const found = conductivity.tensor(variables);
    const tensor = found instanceof EllipsaError ? [] : found;
    return {
      magnitude: maxAbs(variables.u),
      excursion,
      fault: found instanceof EllipsaError ? found : fault,
      residual: () =>
        sampler.balance(coefficients, liftSource === undefined ? lift : undefined, tensor, load),
      tangent: (shift) => this.#tangent(variables, tensor, shift),
      diffusion: () => this.#diffusion(tensor),
      atNodes: () => ({ u: variables.u, load }),
    };
  }

  #tangent(variables: Variables, tensor: Points, shift: number): Tangent {
    const { sampler, source } = this.#parts;
    const reaction = source.reaction(variables, shift);
    const full = this.#quasilinear ? quasilinearTangent(this.#parts, variables, reaction) : undefined;
    return {
      symmetric: full?.symmetric ?? true,
      diffusion: this.#diffusion(full?.tensor ?? tensor),
      reaction: sumAbs(reaction) / this.#ballVolume,
      apply: full?.apply ?? ((vector, spare) => sampler.apply(vector, tensor, reaction, spare)),
    };
  }

  #diffusion(tensor: Points): number {
    let diffusion = this.#diffusions.get(tensor);
    if (diffusion === undefined)
      this.#diffusions.set(tensor, (diffusion = meanDiffusion(tensor, this.#parts.geometry.grid)));
    return diffusion;
  }
}
