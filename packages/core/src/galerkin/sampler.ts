import {
  transformOf,
  type Field,
  type Points,
  type PolarRule,
  type Polynomial,
  type Team,
  type Transform,
} from '@ellipsa/polar';
import type { TrialSpace } from './trial-space.js';

/** A space's functions at the nodes of a rule. D stands for derivatives by the nodes' own coordinates. */
export interface Sampler {
  values(coefficients: Float64Array, lift?: Polynomial): Float64Array;
  /** max |values| */
  largest(coefficients: Float64Array, lift?: Polynomial): number;
  derivatives(coefficients: Float64Array, lift?: Polynomial): Field;
  /** For each basis function v, the sum over the nodes of values v + derivatives . Dv. */
  transposed(values: Float64Array, derivatives?: Points): Float64Array;
  /** The same for Dv . T Du + reaction u v, where `tensor` is T's upper triangle. */
  apply(
    coefficients: Float64Array,
    tensor: Points,
    reaction: Float64Array,
    spare?: Float64Array,
  ): Float64Array;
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
  return {
    values: (c, lift) => transform.values(space.embed(c, lift)),
    largest: (c, lift) => transform.largest(space.embed(c, lift)),
    derivatives: (c, lift) => transform.derivatives(space.embed(c, lift)),
    transposed: (values, derivatives) => space.restrict(transform.derivativesTransposed(values, derivatives)),
    apply(c, tensor, reaction, spare) {
      return applyOnSheet(space, transform, c, () => transform.write(tensor, reaction), spare);
    },
    balance: (c, lift, tensor, load) => space.restrict(transform.balance(space.embed(c, lift), tensor, load)),
  };
}

/** The product with the operator that `write` puts on the sheet. A basis's change may use the transform too. */
export function applyOnSheet(
  { change, vanishing }: TrialSpace,
  transform: Transform,
  vector: Float64Array,
  write: () => void,
  spare?: Float64Array,
): Float64Array {
  const free = change.apply(vector);
  write();
  return change.transpose(transform.operate('apply', free, vanishing, spare));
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
