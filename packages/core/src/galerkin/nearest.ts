import { nodesOf, type PolarRule } from '@ellipsa/polar';
import { product } from '../numerics/arrays.js';
import { preconditioner } from './preconditioner.js';
import { fastSampler } from './sampler.js';
import type { TrialSpace } from './trial-space.js';

/** The member of a space that is nearest in L2 of the ball to values at a rule's nodes. */
export function nearestInBall(space: TrialSpace, rule: PolarRule, values: Float64Array): Float64Array {
  const moments = fastSampler(space, rule).transposed(product(nodesOf(rule).weights, values));
  return preconditioner(space, { diffusion: 0, reaction: 1, transfer: 0, anchor: 0 })(moments);
}
