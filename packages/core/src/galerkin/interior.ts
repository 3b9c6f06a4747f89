import type { Grid, Points, Polynomial } from '@ellipsa/polar';
import type { EllipsaError } from '../errors.js';
import { sum } from '../numerics/arrays.js';
import { ballVolume } from '../numerics/points.js';
import { rowOf } from './sampler.js';

/** The weak form's integrals over the domain, at the nodes of one rule. */
export interface Interior {
  /** The area or volume that each node stands for, and their sum. */
  readonly weights: Float64Array;
  readonly measure: number;
  /** Whether adding a constant to u leaves gamma u - f as it is. */
  ignoresLevel(): boolean;
  /** It may keep `coefficients`. */
  at(coefficients: Float64Array, known: Lift): InteriorState;
}

export interface Lift {
  /** The known part of u. */
  readonly lift?: Polynomial;
  /** -div(A grad lift), if the lift carries the flux. */
  readonly liftSource?: number;
}

/** The integrals for one u. With a `fault`, there is no residual, tangent or diffusion. */
export interface InteriorState {
  /** max |u| */
  readonly magnitude: number;
  /** The furthest that u goes below 0 where f is undefined. */
  readonly excursion: number;
  readonly fault?: EllipsaError;
  residual(): Float64Array;
  tangent(shift: number): Tangent;
  /** `meanDiffusion` for A itself. */
  diffusion(): number;
  /** u, and weight (gamma u - f). */
  atNodes(): { readonly u: Float64Array; readonly load: Float64Array };
}

/** The volume terms of a Jacobian, with the means of their coefficients over the ball. */
export interface Tangent {
  readonly symmetric: boolean;
  readonly diffusion: number;
  readonly reaction: number;
  /** It may use `spare` for its result. */
  readonly apply: (vector: Float64Array, spare?: Float64Array) => Float64Array;
}

/** The mean of a weighted tensor's eigenvalues over the ball. Without a grid, its coordinates are Cartesian. */
export function meanDiffusion(tensor: Points, grid?: Grid): number {
  const dimension = tensor.length === 3 ? 2 : 3;
  const diagonal = Array.from({ length: dimension }, (_, a) => rowOf(tensor, a)[a]);
  const traces = grid ? grid.metricSums(diagonal) : diagonal.map(sum);
  return traces.reduce((total, trace) => total + Math.abs(trace), 0) / (dimension * ballVolume(dimension));
}
