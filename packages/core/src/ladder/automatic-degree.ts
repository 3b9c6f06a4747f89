import { isDomainFunction } from '../solution/domain-function.js';
import { audit } from './audit.js';
import type { Climb } from './climb.js';
import { compare, errorByFinerSolve, leastStep, ROUNDING, type Comparison } from './estimate.js';
import { measureError } from './fixed-degree.js';
import { isHopeless, isOutOfReach, isRoundingLimited } from './giving-up.js';
import type { Outcome } from './outcome.js';
import { firstDegree } from './start.js';

const GROWTH = { 2: 2.2, 3: 1.9 };

interface Step {
  readonly degree: number;
  /** The nonlinear solver's tolerance. */
  readonly aim: number;
  /** Whether the rung below was forecast to meet the goal already. */
  readonly confirming?: boolean;
}

/**
 * Raises the degree until two rungs agree to the tolerance, and returns the finer. The decay of the coefficients
 * picks the next degree, so that the last two rungs lie close together.
 */
export async function climbToTolerance(climb: Climb): Promise<Outcome> {
  const { model, extra } = climb;
  const { maxDegree } = model.method;
  // The equation need not be resolved better than its domain is.
  const goal = Math.max(
    model.tolerance,
    4 * ROUNDING,
    (0.5 * model.domain.boundaryError) / model.domain.extent,
  );
  const restarted = isDomainFunction(model.initial);

  let step: Step = {
    degree: capped(climb, firstDegree(model) - extra),
    aim: Math.max(goal / 8, restarted ? 0 : 1e-5),
  };
  let before: Comparison | undefined;
  for (let failures = 0; ;) {
    const { degree } = step;
    const rung = await climb.step(degree, step.aim, before?.rung);
    if (!rung.converged) {
      if (degree === maxDegree || isHopeless(rung, ++failures)) return { rung, error: Infinity };
      [before, step] = [undefined, { ...step, degree: capped(climb, climb.roundUp(1.6 * degree + 1)) }];
      continue;
    }
    const now = compare(climb, before, rung);
    let { error } = now;
    let least = degree + leastStep(degree);
    if (before) climb.record(rung, error);

    if (before && error <= goal) {
      const scout = await audit(climb, rung, degree - before.rung.degree, Math.max(error, goal / 3));
      if (scout) climb.record(rung, (error = Math.max(error, await errorByFinerSolve(climb, rung, scout))));
      // A restart that was right already keeps its degree, which would otherwise creep up.
      if (restarted && climb.history.length === 2 && 2 * error <= goal) {
        climb.record(before.rung, 2 * error);
        return { rung: before.rung, error: 2 * error, limit: 'rounding' };
      }
      if (error <= goal) return { rung, error, limit: 'rounding' };
      if (degree === maxDegree) return { rung, error, limit: 'degree' };
      if (scout && error > 100 * goal) least = scout;
    } else if (degree === maxDegree) {
      // The rung below may lie so far down that comparing with it says little about this one.
      if (!before || now.calibration * rung.decay.forecast(degree + extra) < goal)
        error = await measureError(climb, rung);
      return { rung, error, limit: rung.decay.isAlgebraic ? 'algebraic' : 'degree' };
    } else if (before && isRoundingLimited(before, now)) {
      return { rung, error, limit: 'rounding' };
    } else if (before && isOutOfReach(before, now, goal, maxDegree)) {
      return { rung, error, limit: 'algebraic' };
    }
    [before, step] = [now, nextStep(climb, step, now, goal, least)];
  }
}

function nextStep(
  climb: Climb,
  last: Step,
  { rung, change, calibration }: Comparison,
  goal: number,
  least: number,
): Step {
  const { degree, decay, polynomial } = rung;
  // Decay tends to slow down, and falling just short costs a whole rung.
  const needed = degree + 1.15 * (decay.degreeFor(goal / 2 / calibration) - polynomial.degree);
  const most = GROWTH[polynomial.dimension] * degree + 2;
  const wanted = needed <= most ? needed : Math.min(most, Math.max(needed / 1.7, 1.4 * degree));
  const misled = last.confirming || (decay.isAlgebraic && needed > least);
  const next = capped(climb, climb.roundUp(Math.max(least, wanted, misled ? 1.35 * degree : 0)));
  return {
    degree: next,
    aim: Math.max(goal / 8, Math.min(1e-4, 0.1 * calibration * decay.forecast(next + climb.extra))),
    confirming: needed <= degree && change < Infinity,
  };
}

/** A degree that leaves no room for a step above it becomes the highest. */
function capped({ model }: Climb, degree: number): number {
  return degree + leastStep(degree) > model.method.maxDegree ? model.method.maxDegree : degree;
}
