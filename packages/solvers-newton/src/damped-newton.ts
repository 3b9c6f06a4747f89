import type { Linearisation, SolverResult } from '@ellipsa/core';
import { residualNorm } from './krylov.js';
import type { Iterate, Run } from './run.js';
import { combine } from './vectors.js';

const MOST_STEPS = 200;
/** A step this small, relative to u, that fails to reduce the residual has met rounding and not the nonlinearity. */
const NOISE = 1e-7;

/**
 * Inexact Newton with a line search. It always takes a step, so that a caller who compares its result with the
 * start sees the start's error. Returns undefined where it gets stuck.
 */
export async function dampedNewton(run: Run, start: Iterate): Promise<SolverResult | undefined> {
  const { system, options } = run;
  let current = start;
  let magnitude = system.magnitude(start.coefficients);
  /** The share of the residual that the nonlinearity leaves after a step, per relative size of the residual. */
  let curvature = 0.1;
  run.zeroIfVanishing(magnitude);
  run.amplification = options.amplification ?? 1;
  for (let count = 0, slow = 0; count < MOST_STEPS && slow < 6 && !run.exhausted; count++) {
    const operator = run.linearise(current);
    const norm = residualNorm(operator, current.residual);
    if (norm === 0) return run.success(current, 0);
    if (!(norm < Infinity)) return undefined;

    // Solve as far as the tolerance needs, but no further than the nonlinearity will undo.
    const relative = norm / (operator.unit * magnitude);
    const enough = (0.7 * options.tolerance) / (run.amplification * relative);
    const forcing = Math.min(
      0.1,
      Math.max(enough, Math.min(0.01, curvature * relative || 0), 3e-16 / relative, 1e-12),
    );
    const linear = await run.step(operator, current, norm, forcing);
    const size = system.stepSize(linear.solution);
    // After a long step, what was learnt about earlier Jacobians no longer holds.
    run.amplification = Math.max(linear.amplification, size < 0.05 * magnitude ? run.amplification : 1);

    let next = run.at(combine(1, current.coefficients, 1, linear.solution));
    let ratio = residualNorm(operator, next.residual) / norm;
    const bound = run.amplification * relative;
    if (ratio > 0.5 && linear.reduction <= 0.1 && size < NOISE * magnitude && bound < 100 * NOISE) {
      await run.accept(next);
      return run.success(next, Math.max(size / magnitude, Math.min(bound, (10 * size) / magnitude)));
    }
    const whole = ratio < 0.9999;
    if (whole)
      curvature = magnitude ? Math.max(0.02 * ratio, ratio - linear.reduction) / relative : curvature;
    else {
      const damped = backtrack(run, operator, current, linear.solution, norm, ratio);
      if (!damped) return undefined;
      [next, ratio, curvature] = [damped.next, damped.ratio, Infinity];
    }
    await run.accept((current = next));
    slow = ratio > 0.9 ? slow + 1 : Math.max(0, slow - 1);

    magnitude = system.magnitude(current.coefficients);
    const error =
      (ratio * Math.max((run.amplification * norm) / operator.unit, size / (1 - ratio))) / magnitude;
    if (whole && ratio <= 0.5 && error <= options.tolerance) return run.success(current, error);
    const zero = run.zeroIfVanishing(magnitude);
    if (zero) return zero;
  }
  return undefined;
}

/** Shortens a step until the residual falls, by the minimum of a parabola through what is known. */
function backtrack(
  run: Run,
  operator: Linearisation,
  from: Iterate,
  step: Float64Array,
  norm: number,
  ratio: number,
): { next: Iterate; ratio: number } | undefined {
  for (let length = 1; length > 1e-4;) {
    const best = length / (ratio * ratio - 1 + 2 * length);
    length *= best > 0.2 ? Math.min(0.5, best) : 0.2;
    const next = run.at(combine(1, from.coefficients, length, step));
    ratio = residualNorm(operator, next.residual) / norm;
    if (ratio < 1 - 0.01 * length) return { next, ratio };
  }
  return undefined;
}
