import type { SolverResult } from '@ellipsa/core';
import { dampedNewton } from './damped-newton.js';
import type { Iterate, Run } from './run.js';
import { combine, inner } from './vectors.js';

/**
 * Reaches unstable solutions, such as those of -Lap u = u^3, which time steps lead away from. It keeps the shape of
 * a guess c and corrects its height, so that c . R(c) = 0. If Newton's method fails from there too, it descends
 * the energy among such c (the Nehari manifold) and tries again.
 */
export async function fromRescaledStart(run: Run, start: Iterate): Promise<SolverResult | undefined> {
  let current = rescaled(run, start);
  for (let attempt = 0, length = 0.5; current; attempt++) {
    const result = await dampedNewton(run, current);
    if (result || attempt === 3) return result;
    for (let count = 0; current && count < 25; count++) {
      const slope = run.linearise(current).precondition(current.residual);
      current = rescaled(run, run.at(combine(1, current.coefficients, -length, slope)));
      length = current && inner(slope, current.residual) > 0 ? Math.min(2, 1.2 * length) : length / 2;
      await run.options.pause();
    }
  }
  return undefined;
}

/** t c, for the t nearest 1 and within a factor 64 of it at which c . R(t c) is 0. */
function rescaled(run: Run, { coefficients, residual }: Iterate): Iterate | undefined {
  const trial = (t: number): Iterate & { t: number; value: number } => {
    const iterate = run.at(combine(t, coefficients, 0, coefficients));
    return { ...iterate, t, value: inner(coefficients, iterate.residual) };
  };
  const own = { coefficients, residual, t: 1, value: inner(coefficients, residual) };
  const sides = [own, own];
  for (let k = 0; own.value && k < 24; k++) {
    let near = sides[k % 2];
    let far = (sides[k % 2] = trial(near.t * (k % 2 ? Math.SQRT1_2 : Math.SQRT2)));
    if (!(near.value * far.value < 0)) continue;
    for (let round = 0; ; round++) {
      const middle = trial(near.t + ((far.t - near.t) * near.value) / (near.value - far.value));
      if (round === 3) return Number.isFinite(middle.value) ? middle : undefined;
      [near, far] = middle.value * near.value > 0 ? [middle, far] : [near, middle];
    }
  }
  return undefined;
}
