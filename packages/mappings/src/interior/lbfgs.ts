import { add, dot, scale } from './vectors.js';

/** Returns the value at `x`, and writes the gradient. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const MEMORY = 10;
const WINDOW = 5;

/**
 * Limited-memory BFGS with a backtracking line search. It moves `x` in place, yields the value after each
 * step, and stops once the last few steps together gained less than `gain`.
 */
export function* descend(objective: Objective, x: Float64Array, gain: number): Generator<number> {
  const history: { step: Float64Array; change: Float64Array; curvature: number }[] = [];
  let gradient = new Float64Array(x.length);
  const values = [objective(x, gradient)];
  const trial = new Float64Array(x.length);
  for (;;) {
    const value = values[values.length - 1];
    const step = gradient.slice();
    const shares: number[] = [];
    for (let k = history.length - 1; k >= 0; k--) {
      shares[k] = dot(history[k].step, step) / history[k].curvature;
      add(step, -shares[k], history[k].change);
    }
    const last = history.at(-1);
    scale(step, last ? last.curvature / dot(last.change, last.change) : 0.05 / Math.sqrt(dot(step, step)));
    history.forEach((past, k) => add(step, shares[k] - dot(past.change, step) / past.curvature, past.step));
    scale(step, -1);

    const next = new Float64Array(x.length);
    for (let tries = 0; ; tries++) {
      const slope = dot(step, gradient);
      if (!(slope < 0) || tries === 20) return;
      trial.set(x);
      add(trial, 1, step);
      const reached = objective(trial, next);
      if (reached <= value + 1e-4 * slope) {
        values.push(reached);
        break;
      }
      scale(step, Math.min(0.5, Math.max(0.2, -slope / (2 * (reached - value - slope)) || 0)));
    }
    x.set(trial);
    const change = gradient;
    scale(change, -1);
    add(change, 1, next);
    gradient = next;
    const curvature = dot(step, change);
    if (curvature > 0) history.push({ step, change, curvature });
    if (history.length > MEMORY) history.shift();
    const latest = values[values.length - 1];
    yield latest;
    if (values.length > WINDOW && values[values.length - 1 - WINDOW] - latest < gain) return;
  }
}
