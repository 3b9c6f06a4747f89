import { resize, type Polynomial } from '@ellipsa/polar';
import type { EllipsaError } from '../errors.js';
import type { Linearisation, NonlinearSystem } from '../interfaces/nonlinear-solver.js';
import { addScaled, dot, equal, product, vectorMap } from '../numerics/arrays.js';
import { ballVolume } from '../numerics/points.js';
import type { BoundaryFlux, Inflow } from './boundary-flux.js';
import type { Interior, InteriorState, Lift } from './interior.js';
import { preconditioner, unitNorm } from './preconditioner.js';
import type { Sampler } from './sampler.js';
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

export interface SystemParts extends Lift {
  readonly space: TrialSpace;
  readonly sampler: Sampler;
  readonly interior: Interior;
  readonly flux?: BoundaryFlux;
  /** The integral of |flux| over the boundary, for the flux that the lift carries. */
  readonly liftFlux?: number;
}

/** Everything that the nodes know about one set of coefficients. */
export interface State {
  readonly coefficients: Float64Array;
  readonly inside: InteriorState;
  readonly inflow?: Inflow;
  readonly fault?: EllipsaError;
}

export class System implements GalerkinSystem {
  readonly size: number;
  readonly degree: number;
  readonly floating: boolean;
  #state?: State;
  #anchor?: { moments: Float64Array; strength: number };

  constructor(readonly parts: SystemParts) {
    const { space, interior, flux } = parts;
    this.size = space.size;
    this.degree = space.degree;
    this.floating = !space.vanishing && interior.ignoresLevel() && (flux?.ignoresLevel() ?? true);
  }

  residual(coefficients: Float64Array): Float64Array {
    const { flux } = this.parts;
    const { inside, inflow, fault } = this.state(coefficients);
    if (fault) return new Float64Array(this.size).fill(NaN);
    const residual = inside.residual();
    if (flux && inflow) addScaled(residual, -1, flux.moments(inflow));
    return this.floating ? this.#anchored(residual, coefficients, inside) : residual;
  }

  linearise(coefficients: Float64Array, shift = 0): Linearisation {
    const plain = this.linearisePlain(coefficients, shift);
    if (!this.floating) return plain;
    const { inside } = this.state(coefficients);
    return { ...plain, apply: (vector) => this.#anchored(plain.apply(vector), vector, inside) };
  }

  linearisePlain(coefficients: Float64Array, shift = 0): Linearisation {
    const { space, interior, flux } = this.parts;
    const { inside, inflow, fault } = this.state(coefficients);
    if (fault) throw fault;
    const { symmetric, apply, diffusion, reaction } = inside.tangent(shift);
    const edge = inflow && flux?.linearise(inflow);
    const transfer = edge?.transfer ?? 0;
    const singular = this.floating || !(space.vanishing || reaction || transfer);
    const averages = { diffusion, reaction, transfer, anchor: singular ? this.#lowestMode(inside) : 0 };
    return {
      symmetric,
      apply: vectorMap(
        edge ? (vector, spare) => addScaled(apply(vector, spare), 1, edge.apply(vector)) : apply,
      ),
      precondition: preconditioner(space, averages),
      unit: unitNorm(space, averages),
      rate: ((this.#lowestMode(inside) + reaction) * ballVolume(space.dimension)) / interior.measure,
    };
  }

  mass(vector: Float64Array): Float64Array {
    const { sampler, interior } = this.parts;
    return sampler.transposed(product(interior.weights, sampler.values(vector)));
  }

  magnitude(coefficients: Float64Array): number {
    const known = this.#state && equal(this.#state.coefficients, coefficients) ? this.#state : undefined;
    return known?.inside.magnitude ?? this.parts.sampler.largest(coefficients, this.parts.lift);
  }

  stepSize(step: Float64Array): number {
    return this.parts.sampler.largest(step);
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
    const { interior, flux, lift } = this.parts;
    const own = coefficients.slice();
    const inside = interior.at(own, this.parts);
    const inflow = flux?.at(own, lift);
    return (this.#state = { coefficients: own, inside, inflow, fault: inside.fault ?? inflow?.fault });
  }

  #polynomial(coefficients: Float64Array, lift?: Polynomial): Polynomial {
    const { space } = this.parts;
    return {
      dimension: space.dimension,
      degree: space.polarDegree,
      coefficients: space.embed(coefficients, lift).slice(),
    };
  }

  /** About the lowest Dirichlet eigenvalue of the diffusion term on the ball. */
  #lowestMode(inside: InteriorState): number {
    return 3 * this.parts.space.dimension * inside.diffusion();
  }

  /**
   * Adds a reaction to the mean alone. The mean then acts as a Lagrange multiplier: it comes out as zero if
   * source and flux balance, and absorbs their mismatch if they do not.
   */
  #anchored(result: Float64Array, vector: Float64Array, inside: InteriorState): Float64Array {
    const { sampler, interior, space } = this.parts;
    const { moments, strength } = (this.#anchor ??= {
      moments: sampler.transposed(interior.weights.map((weight) => weight / interior.measure)),
      strength: this.#lowestMode(inside) * ballVolume(space.dimension),
    });
    return addScaled(result, strength * dot(moments, vector), moments);
  }
}
