import type { SolverResult } from '@ellipsa/core';
import { dampedNewton } from './damped-newton.js';
import { residualNorm } from './krylov.js';
import type { Iterate, Run } from './run.js';
import { combine, inner } from './vectors.js';

const MOST_STEPS = 120;

/**
 * Follows M dc/dt = -R(c) by linearly implicit Euler steps, which is slow but needs no regular Jacobian. The time
 * step grows while the linear model holds, and Newton's method takes over once time no longer matters.
 */
export async function pseudoTransient(run: Run, start: Iterate): Promise<SolverResult | undefined> {
  const { system } = run;
  const { rate } = run.linearise(start);
  let [current, shift, attempts, ceiling] = [start, rate, 0, 1e60 * rate];
  // A time step that has to keep shrinking means that the flow blows up.
  for (let count = 0; count < MOST_STEPS && shift < ceiling && !run.exhausted; count++) {
    const operator = run.linearise(current, shift);
    const norm = residualNorm(operator, current.residual);
    if (norm === 0) return run.success(current, 0);
    const { solution, reduction } = await run.step(operator, current, norm, 0.01);
    const inertia = system.mass(solution);
    const next = run.at(combine(1, current.coefficients, 1, solution));
    const defect = residualNorm(operator, combine(1, next.residual, shift, inertia)) / norm;
    const uphill = operator.symmetric && inner(solution, current.residual) > 0;
    if (!(defect < 0.7 && reduction < 0.5) || uphill) {
      shift *= defect < 100 ? 4 : defect < 1e8 ? 16 : 256;
      continue;
    }
    if (current === start) ceiling = 1e12 * shift;
    await run.accept((current = next));
    const zero = run.zeroIfVanishing(system.magnitude(current.coefficients));
    if (zero) return zero;
    if (shift * residualNorm(operator, inertia) < 0.2 * norm && attempts++ < 3) {
      const result = await dampedNewton(run, current);
      if (result) return result;
    }
    shift *= Math.max(0.02, Math.sqrt(defect / 0.35));
  }
  return undefined;
}
