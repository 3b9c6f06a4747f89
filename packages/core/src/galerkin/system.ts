import { resize, type Points, type Polynomial } from '@ellipsa/polar';
import { physicalGradient, type Geometry } from '../domain/geometry.js';
import { EllipsaError } from '../errors.js';
import type { Variables } from '../interfaces/formula.js';
import type { Linearisation, NonlinearSystem } from '../interfaces/nonlinear-solver.js';
import { addScaled, dot, equal, maxAbs, product, sum, sumAbs } from '../numerics/arrays.js';
import { named, sphereArea } from '../numerics/points.js';
import type { BoundaryFlux, Inflow } from './boundary-flux.js';
import type { Conductivity } from './conductivity.js';
import { preconditioner, unitNorm } from './preconditioner.js';
import { quasilinearTangent, type Tangent } from './quasilinear.js';
import { rowOf, type Sampler } from './sampler.js';
import type { Load, Source } from './source.js';
import type { TrialSpace } from './trial-space.js';

/** The paper's algebraic system at one degree: R_i = the integral of A grad u . grad v_i + (gamma u - f) v_i. */
export interface GalerkinSystem extends NonlinearSystem {
  /** The paper's n. */
  readonly degree: number;
  /**
   * True if the problem fixes u only up to a constant. The system then holds the mean at zero, by a term that
   * `linearise` includes and `linearisePlain` leaves out.
   */
  readonly floating: boolean;
  /** As `linearise`, for the equation alone. Its preconditioner stays positive definite. */
  linearisePlain(coefficients: Float64Array, shift?: number): Linearisation;
  /** u on the ball, boundary data included. */
  toPolynomial(coefficients: Float64Array): Polynomial;
  /** The inverse of `toPolynomial`. It cuts off higher degrees, and takes this system's own boundary values. */
  fromPolynomial(polynomial: Polynomial): Float64Array;
  /** A change in u, such as a step or an eigenfunction: without the boundary data. */
  variationToPolynomial(vector: Float64Array): Polynomial;
  variationFromPolynomial(polynomial: Polynomial): Float64Array;
}

export interface SystemParts {
  readonly space: TrialSpace;
  readonly geometry: Geometry;
  readonly sampler: Sampler;
  readonly conductivity: Conductivity;
  readonly source: Source;
  readonly flux?: BoundaryFlux;
  readonly lift?: Polynomial;
  readonly liftSource?: number;
  /** The integral of |flux| over the boundary, for the flux that the lift carries. */
  readonly liftFlux?: number;
}

/** Everything that the nodes know about one set of coefficients. */
export interface State extends Load {
  readonly coefficients: Float64Array;
  readonly variables: Variables;
  /** Empty if there is a fault. */
  readonly tensor: Points;
  readonly inflow?: Inflow;
}

export class System implements GalerkinSystem {
  readonly size: number;
  readonly degree: number;
  readonly floating: boolean;
  readonly #quasilinear: boolean;
  readonly #measure: number;
  readonly #ballVolume: number;
  readonly #diffusions = new WeakMap<Points, number>();
  #state?: State;
  #anchor?: { moments: Float64Array; strength: number };

  constructor(readonly parts: SystemParts) {
    const { space, source, conductivity, flux, geometry } = parts;
    this.size = space.size;
    this.degree = space.degree;
    this.floating = !space.vanishing && source.ignoresLevel() && (flux?.ignoresLevel() ?? true);
    this.#quasilinear = conductivity.varying.length > 0 || source.varying.some((name) => name !== 'u');
    this.#measure = sum(geometry.weights);
    this.#ballVolume = sphereArea(space.dimension) / space.dimension;
  }

  residual(coefficients: Float64Array): Float64Array {
    const { sampler, flux, lift, liftSource } = this.parts;
    const { tensor, load, inflow, fault } = this.state(coefficients);
    if (fault) return new Float64Array(this.size).fill(NaN);
    const residual = sampler.balance(coefficients, liftSource === undefined ? lift : undefined, tensor, load);
    if (flux && inflow) addScaled(residual, -1, flux.moments(inflow));
    return this.floating ? this.#anchored(residual, coefficients, tensor) : residual;
  }

  linearise(coefficients: Float64Array, shift = 0): Linearisation {
    const plain = this.linearisePlain(coefficients, shift);
    if (!this.floating) return plain;
    const { tensor } = this.state(coefficients);
    return { ...plain, apply: (vector) => this.#anchored(plain.apply(vector), vector, tensor) };
  }

  linearisePlain(coefficients: Float64Array, shift = 0): Linearisation {
    const { space, sampler, source, flux } = this.parts;
    const { variables, tensor, inflow, fault } = this.state(coefficients);
    if (fault) throw fault;
    const reaction = source.reaction(variables, shift);
    const tangent: Tangent = this.#quasilinear
      ? quasilinearTangent(this.parts, variables, reaction)
      : { symmetric: true, tensor, apply: (vector) => sampler.apply(vector, tensor, reaction) };
    const edge = inflow && flux?.linearise(inflow);
    const diffusion = this.#diffusion(tangent.tensor);
    const known = { diffusion, reaction: sumAbs(reaction) / this.#ballVolume, transfer: edge?.transfer ?? 0 };
    const singular = this.floating || !(space.vanishing || known.reaction || known.transfer);
    const averages = { ...known, anchor: singular ? this.#lowestMode(tensor) : 0 };
    return {
      symmetric: tangent.symmetric,
      apply: edge ? (vector) => addScaled(tangent.apply(vector), 1, edge.apply(vector)) : tangent.apply,
      precondition: preconditioner(space, averages),
      unit: unitNorm(space, averages),
      rate: ((this.#lowestMode(tensor) + known.reaction) * this.#ballVolume) / this.#measure,
    };
  }

  mass(vector: Float64Array): Float64Array {
    const { sampler, geometry } = this.parts;
    return sampler.transposed(product(geometry.weights, sampler.values(vector)));
  }

  magnitude(coefficients: Float64Array): number {
    const known = this.#state && equal(this.#state.coefficients, coefficients) ? this.#state : undefined;
    return maxAbs(known?.variables.u ?? this.parts.sampler.values(coefficients, this.parts.lift));
  }

  stepSize(step: Float64Array): number {
    return maxAbs(this.parts.sampler.values(step));
  }

  toPolynomial(coefficients: Float64Array): Polynomial {
    return this.#polynomial(coefficients, this.parts.lift);
  }

  variationToPolynomial(vector: Float64Array): Polynomial {
    return this.#polynomial(vector);
  }

  fromPolynomial(polynomial: Polynomial): Float64Array {
    const { space, lift } = this.parts;
    const { coefficients } = resize(polynomial, space.polarDegree);
    return space.coefficientsOf(lift ? addScaled(coefficients, -1, lift.coefficients) : coefficients);
  }

  variationFromPolynomial(polynomial: Polynomial): Float64Array {
    const { space } = this.parts;
    return space.coefficientsOf(resize(polynomial, space.polarDegree).coefficients);
  }

  /** The last state is kept, as a solver asks for the residual, the magnitude and the Jacobian at one point. */
  state(coefficients: Float64Array): State {
    if (this.#state && equal(this.#state.coefficients, coefficients)) return this.#state;
    const { sampler, geometry, conductivity, source, flux, lift, liftSource } = this.parts;
    const field = this.#quasilinear ? sampler.derivatives(coefficients, lift) : undefined;
    const variables = field
      ? { u: field.values, ...named('u', physicalGradient(geometry.inverse, field.gradient)) }
      : { u: sampler.values(coefficients, lift) };
    const { load, excursion, fault } = source.at(variables);
    if (liftSource) addScaled(load, liftSource, geometry.weights);
    const tensor = conductivity.tensor(variables);
    const inflow = flux?.at(coefficients, lift);
    const common = { coefficients: coefficients.slice(), variables, load, excursion, inflow };
    return (this.#state =
      tensor instanceof EllipsaError
        ? { ...common, tensor: [], fault: tensor }
        : { ...common, tensor, fault: fault ?? inflow?.fault });
  }

  #polynomial(coefficients: Float64Array, lift?: Polynomial): Polynomial {
    const { space } = this.parts;
    return {
      dimension: space.dimension,
      degree: space.polarDegree,
      coefficients: space.embed(coefficients, lift).slice(),
    };
  }

  /** The mean of the tensor's eigenvalues over the ball. */
  #diffusion(tensor: Points): number {
    let diffusion = this.#diffusions.get(tensor);
    if (diffusion === undefined) {
      const { metric, points } = this.parts.geometry;
      const traces = points.map((_, a) =>
        metric ? dot(metric[a], rowOf(tensor, a)[a]) : sum(rowOf(tensor, a)[a]),
      );
      diffusion =
        traces.reduce((total, trace) => total + Math.abs(trace), 0) / (points.length * this.#ballVolume);
      this.#diffusions.set(tensor, diffusion);
    }
    return diffusion;
  }

  /** About the lowest Dirichlet eigenvalue of the diffusion term on the ball. */
  #lowestMode(tensor: Points): number {
    return 3 * this.parts.space.dimension * this.#diffusion(tensor);
  }

  /**
   * Adds a reaction to the mean alone. The mean then acts as a Lagrange multiplier: it comes out as zero if
   * source and flux balance, and absorbs their mismatch if they do not.
   */
  #anchored(result: Float64Array, vector: Float64Array, tensor: Points): Float64Array {
    const { sampler, geometry } = this.parts;
    const { moments, strength } = (this.#anchor ??= {
      moments: sampler.transposed(geometry.weights.map((weight) => weight / this.#measure)),
      strength: this.#lowestMode(tensor) * this.#ballVolume,
    });
    return addScaled(result, strength * dot(moments, vector), moments);
  }
}
