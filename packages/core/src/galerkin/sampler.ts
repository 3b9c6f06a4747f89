import {
  transformOf,
  type Field,
  type Points,
  type PolarRule,
  type Polynomial,
  type Team,
} from '@ellipsa/polar';
import type { TrialSpace } from './trial-space.js';

/** A space's functions at the nodes of a rule. D stands for derivatives by the nodes' own coordinates. */
export interface Sampler {
  values(coefficients: Float64Array, lift?: Polynomial): Float64Array;
  derivatives(coefficients: Float64Array, lift?: Polynomial): Field;
  /** For each basis function v, the sum over the nodes of values v + derivatives . Dv. */
  transposed(values: Float64Array, derivatives?: Points): Float64Array;
  /** The same for Dv . T Du + reaction u v, where `tensor` is T's upper triangle. */
  apply(coefficients: Float64Array, tensor: Points, reaction: Float64Array): Float64Array;
  /** The same for Dv . T Du + load v. */
  balance(
    coefficients: Float64Array,
    lift: Polynomial | undefined,
    tensor: Points,
    load: Float64Array,
  ): Float64Array;
}

/** The matrix-free path: change to the polar basis, and use its transforms. */
export function fastSampler(space: TrialSpace, rule: PolarRule, team?: Team): Sampler {
  const transform = transformOf(space.polarDegree, rule, team);
  const { change } = space;
  return {
    values: (c, lift) => transform.values(space.embed(c, lift)),
    derivatives: (c, lift) => transform.derivatives(space.embed(c, lift)),
    transposed: (values, derivatives) => space.restrict(transform.derivativesTransposed(values, derivatives)),
    apply: (c, tensor, reaction) =>
      change.transpose(
        transform[space.vanishing ? 'applyToBubbles' : 'apply'](change.apply(c), tensor, reaction),
      ),
    balance: (c, lift, tensor, load) => space.restrict(transform.balance(space.embed(c, lift), tensor, load)),
  };
}

/** Row i of a symmetric matrix, from its upper triangle. */
export function rowOf(triangle: Points, i: number): Points {
  const rows =
    triangle.length === 3
      ? [
          [0, 1],
          [1, 2],
        ]
      : [
          [0, 1, 2],
          [1, 3, 4],
          [2, 4, 5],
        ];
  return rows[i].map((entry) => triangle[entry]);
}
