import { nodesOf, type PolarRule, type Polynomial } from '@ellipsa/polar';
import { addScaled, product } from '../numerics/arrays.js';
import { preconditioner } from './preconditioner.js';
import { fastSampler } from './sampler.js';
import type { TrialSpace } from './trial-space.js';

/** The member of a space that, added to `lift`, is nearest in L2 of the ball to values at a rule's nodes. */
export function nearestInBall(
  space: TrialSpace,
  rule: PolarRule,
  values: Float64Array,
  lift?: Polynomial,
): Float64Array {
  const sampler = fastSampler(space, rule);
  const rest = lift
    ? addScaled(values.slice(), -1, sampler.values(new Float64Array(space.size), lift))
    : values;
  const moments = sampler.transposed(product(nodesOf(rule).weights, rest));
  return preconditioner(space, { diffusion: 0, reaction: 1, transfer: 0, anchor: 0 })(moments);
}
