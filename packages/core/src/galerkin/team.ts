import { ballRule, nodesOf, type PolarRule, type Team } from '@ellipsa/polar';
import { orderFor } from '../numerics/cover.js';
import type { Model } from '../problem/read-problem.js';

/** On smaller grids, waking a thread takes about as long as the work that it could share. */
const WORTH_WAKING = 20_000;

/** The threads for a 3D grid. On the way to a fixed degree that needs them anyway, smaller grids have them too. */
export function teamFor({ method: { threads, degree } }: Model, rule: PolarRule): Team | undefined {
  if (!threads || rule.dimension === 2) return undefined;
  const { count } = nodesOf(rule);
  if (degree === undefined || count < WORTH_WAKING) return threads.team(count);
  return threads.team(Math.max(count, nodesOf(ballRule(3, orderFor(degree))).count));
}
