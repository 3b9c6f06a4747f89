import type { Polynomial } from '@ellipsa/polar';
import type { EllipsaError } from '../errors.js';
import type { SurfaceFunction } from '../interfaces/boundary-condition.js';
import { product, sumAbs } from '../numerics/arrays.js';
import { sphereArea } from '../numerics/points.js';
import { notFinite } from './data-errors.js';
import { fastSampler, type Sampler } from './sampler.js';
import { TRIAL_LEVELS } from './source.js';
import type { MappedSurface } from './surface.js';
import type { TrialSpace } from './trial-space.js';

/** The flux at one state. */
export interface Inflow {
  /** u at the boundary's nodes. */
  readonly u: Float64Array;
  /** The flux through each node's share of the boundary. */
  readonly shares: Float64Array;
  readonly fault?: EllipsaError;
}

/** The boundary's term of the weak form: minus the integral of flux v. */
export class BoundaryFlux {
  readonly #flux: SurfaceFunction;
  readonly #surface: MappedSurface;
  readonly #sampler: Sampler;

  constructor(flux: SurfaceFunction, surface: MappedSurface, space: TrialSpace) {
    this.#flux = flux;
    this.#surface = surface;
    this.#sampler = fastSampler(space, surface.rule);
  }

  at(coefficients: Float64Array, lift?: Polynomial): Inflow {
    const surface = this.#surface;
    const u = this.#sampler.values(coefficients, lift);
    const flux = this.#flux.value(u);
    return {
      u,
      shares: product(surface.weights, flux),
      fault: notFinite(flux, surface, surface.path, { u }),
    };
  }

  /** The integral of flux v, for each basis function v. */
  moments({ shares }: Inflow): Float64Array {
    return this.#sampler.transposed(shares);
  }

  /** Its part of the Jacobian if it has one, with the average of that part's coefficient over the unit sphere. */
  linearise({ u }: Inflow): { transfer: number; apply(vector: Float64Array): Float64Array } | undefined {
    const slope = product(this.#surface.weights, this.#flux.derivative(u), -1);
    const transfer = sumAbs(slope) / sphereArea(this.#surface.rule.dimension);
    if (!transfer) return undefined;
    return {
      transfer,
      apply: (vector) => this.#sampler.transposed(product(slope, this.#sampler.values(vector))),
    };
  }

  /** Whether adding a constant to u leaves the flux as it is. */
  ignoresLevel(): boolean {
    const { weights } = this.#surface;
    return TRIAL_LEVELS.every((level) => sumAbs(this.#flux.derivative(weights.map(() => level))) === 0);
  }
}
