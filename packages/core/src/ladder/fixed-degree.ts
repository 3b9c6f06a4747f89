import { checkTableSize } from '../galerkin/tabulated-sampler.js';
import type { Climb, Rung } from './climb.js';
import { audit } from './audit.js';
import { errorByFinerSolve, leastStep } from './estimate.js';
import type { Outcome } from './outcome.js';
import { firstDegree } from './start.js';

/** Without a tolerance, the algebraic system is the problem, and is solved nearly to rounding. */
const EXACTLY = 1e-13;

/** Does most of the steps on lower degrees, solves at the given one, and measures its error from a higher one. */
export async function climbToDegree(climb: Climb, degree: number): Promise<Outcome> {
  const { model, extra } = climb;
  const { dimension } = model.domain;
  if (model.method.tabulate) checkTableSize(dimension, degree, degree ** dimension);
  const first = firstDegree(model) - extra;
  const lower: number[] = [];
  for (let n = degree; n > 1.5 * first + 4;) lower.unshift((n = Math.max(first, climb.roundUp(n / 2 - 1))));

  const finalAim = model.toleranceGiven ? model.tolerance / 4 : EXACTLY;
  let below: Rung | undefined;
  for (const n of lower) {
    const foreseen = below?.converged ? below.decay.forecast(n + extra) : Infinity;
    below = await climb.step(n, Math.max(finalAim, Math.min(1e-4, 0.1 * foreseen)), below);
  }
  const rung = await climb.step(degree, finalAim, below);
  return rung.converged
    ? { rung, error: await measureError(climb, rung), limit: 'degree' }
    : { rung, error: Infinity };
}

/** The error of a rung that has none above it to compare with. */
export async function measureError(climb: Climb, rung: Rung): Promise<number> {
  let error = await errorByFinerSolve(climb, rung);
  const scout = await audit(climb, rung, leastStep(rung.degree), error);
  if (scout) error = Math.max(error, await errorByFinerSolve(climb, rung, scout));
  climb.record(rung, error);
  return error;
}
