import { isDomainFunction } from '../solution/domain-function.js';
import { difference, type Climb, type Rung } from './climb.js';
import { audit } from './audit.js';
import { errorByFinerSolve, leastStep, remainingShare, ROUNDING } from './estimate.js';
import { measureError } from './fixed-degree.js';
import type { Outcome } from './outcome.js';
import { firstDegree } from './start.js';

/** Degrees below which a failure or a slow decay may still be the fault of a coarse grid. */
const PATIENCE = { 2: { smooth: 30, rough: 120 }, 3: { smooth: 14, rough: 40 } };
const GROWTH = { 2: 2.2, 3: 1.9 };

/** A rung, and what comparing it with the one below showed. */
interface Comparison {
  readonly rung: Rung;
  readonly change: number;
  readonly error: number;
  /** The measured error of the rung below, over the one that the coefficients suggest. */
  readonly calibration: number;
}

/**
 * Raises the degree until two rungs agree to the tolerance, and returns the finer. The decay of the coefficients
 * picks the next degree, so that the last two rungs lie close together.
 */
export async function climbToTolerance(climb: Climb): Promise<Outcome> {
  const { model, extra } = climb;
  const { maxDegree } = model.method;
  const { dimension, boundaryError, extent } = model.domain;
  // The equation need not be resolved better than its domain is.
  const goal = Math.max(model.tolerance, 4 * ROUNDING, (0.5 * boundaryError) / extent);
  const capped = (n: number): number => (n + leastStep(n) > maxDegree ? maxDegree : n);
  const restarted = isDomainFunction(model.initial);

  let degree = capped(firstDegree(model) - extra);
  let [aim, failures, confirming] = [restarted ? goal / 8 : Math.max(goal / 8, 1e-5), 0, false];
  let before: Comparison | undefined;
  for (;;) {
    const rung = await climb.step(degree, aim, before?.rung);
    if (!rung.converged) {
      if (degree === maxDegree || isHopeless(rung, ++failures)) return { rung, error: Infinity };
      [before, degree] = [undefined, capped(climb.roundUp(1.6 * degree + 1))];
      continue;
    }
    const now = compare(before, rung);
    let { error } = now;
    let least = degree + leastStep(degree);
    if (before) climb.record(rung, error);

    if (before && error <= goal) {
      const scout = await audit(climb, rung, degree - before.rung.degree, Math.max(error, goal / 3));
      if (scout) climb.record(rung, (error = Math.max(error, await errorByFinerSolve(climb, rung, scout))));
      // A restart that was right already keeps its degree, which would otherwise creep up.
      const unchanged = restarted && climb.history.length === 2 && 2 * error <= goal;
      if (unchanged) climb.record(before.rung, 2 * error);
      if (error <= goal)
        return {
          ...(unchanged ? { rung: before.rung, error: 2 * error } : { rung, error }),
          limit: 'rounding',
        };
      if (scout && error > 100 * goal) least = scout;
      if (degree === maxDegree) return { rung, error, limit: 'degree' };
    } else if (degree === maxDegree) {
      // The rung below may lie so far down that comparing with it says little about this one.
      const near = !before || now.calibration * rung.decay.forecast(degree + extra) < goal;
      return {
        rung,
        error: near ? await measureError(climb, rung) : error,
        limit: rung.decay.isAlgebraic ? 'algebraic' : 'degree',
      };
    } else if (before && isRoundingLimited(before, now)) {
      return { rung, error, limit: 'rounding' };
    } else if (before && isOutOfReach(before, now, goal, maxDegree)) {
      return { rung, error, limit: 'algebraic' };
    }

    // Decay tends to slow down, and falling just short costs a whole rung.
    const needed = degree + 1.15 * (rung.decay.degreeFor(goal / 2 / now.calibration) - extra - degree);
    // The forecast has been wrong, or will be.
    if (confirming || (rung.decay.isAlgebraic && needed > least)) least = Math.max(least, 1.35 * degree);
    const most = GROWTH[dimension] * degree + 2;
    const wanted = needed <= most ? needed : Math.min(most, Math.max(needed / 1.7, 1.4 * degree));
    confirming = needed <= degree && before !== undefined;
    degree = capped(climb.roundUp(Math.max(least, wanted)));
    aim = Math.max(goal / 8, Math.min(1e-4, 0.1 * now.calibration * rung.decay.forecast(degree + extra)));
    before = now;
  }
}

function compare(before: Comparison | undefined, rung: Rung): Comparison {
  if (!before) return { rung, change: Infinity, error: Infinity, calibration: 3 };
  const change = difference(before.rung, rung);
  const share = remainingShare(before.rung, rung);
  let error = Math.max(ROUNDING, rung.solverError, change * Math.max(1, share / (1 - share)));
  // With rough data the changes are erratic, and one may be small by chance.
  if (rung.decay.isAlgebraic && before.rung.decay.isAlgebraic && before.change < Infinity) {
    error = Math.max(error, 0.1 * share * before.change);
  }
  const calibration = Math.max(0.5, Math.min(30, change / rung.decay.above(before.rung.polynomial.degree)));
  return { rung, change, error, calibration };
}

/** A failure counts once it repeats on grids that resolve the best attempt. */
function isHopeless({ degree, decay, polynomial }: Rung, failures: number): boolean {
  const { smooth, rough } = PATIENCE[polynomial.dimension];
  return failures >= 3 && (degree >= rough || (degree >= smooth && decay.forecast(polynomial.degree) < 1e-3));
}

function isRoundingLimited(before: Comparison, { rung, change }: Comparison): boolean {
  const stalled = rung.solverError > rung.aim && change < 10 * rung.solverError;
  const resolved = rung.decay.forecast(rung.polynomial.degree) < 0.03 * change;
  return stalled || (resolved && Math.max(change, before.change) < 1e-9 && change > 0.3 * before.change);
}

/** Whether the decay is algebraic, and even a much higher order would not reach the goal within the limit. */
function isOutOfReach(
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
