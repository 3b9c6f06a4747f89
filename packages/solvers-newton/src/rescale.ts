import type { SolverResult } from '@ellipsa/core';
import { dampedNewton } from './damped-newton.js';
import type { Iterate, Run } from './run.js';
import { combine, inner } from './vectors.js';

/**
 * Keeps the shape of a guess c and corrects its height: Newton's method from the t nearest 1 with c . R(t c) = 0.
 * It reaches unstable solutions, such as those of -Lap u = u^3, which time steps lead away from.
 */
export async function fromRescaledStart(run: Run, start: Iterate): Promise<SolverResult | undefined> {
  const shape = start.coefficients;
  const scaled = (t: number): Iterate => run.at(combine(t, shape, 0, shape));
  const signAt = (t: number): number => Math.sign(inner(shape, scaled(t).residual));
  const sign = Math.sign(inner(shape, start.residual));
  for (let k = 1; sign && k <= 12; k++) {
    for (const factor of [Math.SQRT2, Math.SQRT1_2]) {
      let [near, far] = [factor ** (k - 1), factor ** k];
      if (signAt(far) !== -sign) continue;
      for (let round = 0; round < 5; round++) {
        const middle = (near + far) / 2;
        [near, far] = signAt(middle) === sign ? [middle, far] : [near, middle];
      }
      return dampedNewton(run, scaled(far));
    }
    await run.options.pause();
  }
  return undefined;
}
