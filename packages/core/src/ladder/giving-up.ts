import type { Rung } from './climb.js';
import type { Comparison } from './estimate.js';

/** Degrees below which a failure or a slow decay may still be the fault of a coarse grid. */
const PATIENCE = { 2: { smooth: 30, rough: 120 }, 3: { smooth: 14, rough: 40 } };

/** A failure counts once it repeats on grids that resolve the best attempt. */
export function isHopeless({ degree, decay, polynomial }: Rung, failures: number): boolean {
  const { smooth, rough } = PATIENCE[polynomial.dimension];
  return failures >= 3 && (degree >= rough || (degree >= smooth && decay.forecast(polynomial.degree) < 1e-3));
}

export function isRoundingLimited(before: Comparison, { rung, change }: Comparison): boolean {
  const stalled = rung.solverError > rung.aim && change < 10 * rung.solverError;
  const resolved = rung.decay.forecast(rung.polynomial.degree) < 0.03 * change;
  return stalled || (resolved && Math.max(change, before.change) < 1e-9 && change > 0.3 * before.change);
}

/** Whether the decay is algebraic, and even a much higher order would not reach the goal within the limit. */
export function isOutOfReach(
  before: Comparison,
  { rung, error }: Comparison,
  goal: number,
  maxDegree: number,
): boolean {
  const { degree, decay, polynomial } = rung;
  const { rough } = PATIENCE[polynomial.dimension];
  // A narrow source that is not yet resolved acts as a point source, with the lowest order of all.
  if (
    degree < (error < 0.05 && decay.order > 0.5 ? rough : 2 * rough) ||
    !decay.isAlgebraic ||
    !before.rung.decay.isAlgebraic
  )
    return false;
  return error * (before.rung.degree / maxDegree) ** (3 * decay.order + 1) > goal;
}
