import { difference, type Climb, type Rung } from './climb.js';

/** No estimate is smaller: sums of a few thousand terms are not more exact. */
export const ROUNDING = 2e-15;

/** The least step between two degrees that are compared. */
export function leastStep(degree: number): number {
  return Math.max(4, 4 * Math.round(0.03 * degree));
}

/** The share of a coarse rung's error that a finer one still has, if the error is like n^-p. */
function remainingShare(coarse: Rung, fine: Rung): number {
  return ((coarse.polynomial.degree + 1) / (fine.polynomial.degree + 1)) ** fine.decay.order;
}

/** The error of a rung, from a solve at a higher degree that goes just far enough to measure it. */
export async function errorByFinerSolve(
  climb: Climb,
  rung: Rung,
  degree = rung.degree + leastStep(rung.degree),
): Promise<number> {
  const top = climb.roundUp(degree);
  let aim = Math.min(
    1e-3,
    Math.max(ROUNDING, rung.solverError / 2, rung.decay.forecast(rung.polynomial.degree)),
  );
  for (let from = rung, round = 0; ; round++) {
    const fine = await climb.check(top, aim, from);
    if (!fine.converged) return Math.max(1, difference(climb.model, rung, fine) || 0);
    const change = difference(climb.model, rung, fine);
    if (fine.solverError > 2 * change && fine.solverError <= aim && aim > 1e-14 && round < 2) {
      [from, aim] = [fine, Math.max(ROUNDING, change)];
      continue;
    }
    return Math.max(ROUNDING, change / (1 - remainingShare(rung, fine)), fine.solverError);
  }
}

/** A rung, and what comparing it with the one below showed. */
export interface Comparison {
  readonly rung: Rung;
  readonly change: number;
  readonly error: number;
  /** The measured error of the rung below, over the one that the coefficients suggest. */
  readonly calibration: number;
}

export function compare({ model }: Climb, before: Comparison | undefined, rung: Rung): Comparison {
  if (!before) return { rung, change: Infinity, error: Infinity, calibration: 3 };
  const change = difference(model, before.rung, rung);
  const share = remainingShare(before.rung, rung);
  let error = Math.max(ROUNDING, rung.solverError, change * Math.max(1, share / (1 - share)));
  // With rough data the changes are erratic, and one may be small by chance.
  if (rung.decay.isAlgebraic && before.rung.decay.isAlgebraic && before.change < Infinity) {
    error = Math.max(error, 0.1 * share * before.change);
  }
  const calibration = Math.max(0.5, Math.min(30, change / rung.decay.above(before.rung.polynomial.degree)));
  return { rung, change, error, calibration };
}
