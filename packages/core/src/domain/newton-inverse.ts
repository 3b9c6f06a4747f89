import type { Points } from '@ellipsa/polar';
import { select } from '../numerics/points.js';
import type { Chart } from './chart.js';
import { invertJacobian } from './invert-jacobian.js';

const LONGEST_STEP = 0.3;

/**
 * Newton's method for Phi(y) = target, with y kept in the closed ball. It moves the `guesses` with these
 * `indices` in place, and returns the indices that did not arrive. A target at most `slack` outside the domain
 * arrives on the sphere.
 */
export function newtonInverse(
  chart: Chart,
  targets: Points,
  guesses: Points,
  indices: readonly number[],
  slack: number,
): number[] {
  const failed: number[] = [];
  let active = indices;
  for (let round = 0; round < 40 && active.length; round++) {
    const { points, jacobian } = chart.at(select(guesses, active));
    active = step(targets, guesses, points, invertJacobian(jacobian).inverse, active, slack, failed);
  }
  return failed.concat(active);
}

/** Returns the indices that are still on their way, and adds to those that have `failed`. */
function step(
  targets: Points,
  guesses: Points,
  images: Points,
  inverse: readonly Points[],
  active: readonly number[],
  slack: number,
  failed: number[],
): number[] {
  // Array patterns go through iterators, which makes the engine compile this several times over.
  const { 0: tx, 1: ty, 2: tz } = targets;
  const { 0: x, 1: y, 2: z } = guesses;
  const { 0: px, 1: py, 2: pz } = images;
  const { 0: k00, 1: k01, 2: k02 } = inverse[0];
  const { 0: k10, 1: k11, 2: k12 } = inverse[1];
  const { 0: k20, 1: k21, 2: k22 } = inverse[inverse.length - 1];
  const next: number[] = [];
  for (let k = 0; k < active.length; k++) {
    const p = active[k];
    const rx = tx[p] - px[k],
      ry = ty[p] - py[k],
      rz = z ? tz[p] - pz[k] : 0;
    const dx = k00[k] * rx + k01[k] * ry + (z ? k02[k] * rz : 0);
    const dy = k10[k] * rx + k11[k] * ry + (z ? k12[k] * rz : 0);
    const dz = z ? k20[k] * rx + k21[k] * ry + k22[k] * rz : 0;
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const damping = length > LONGEST_STEP ? LONGEST_STEP / length : 1;
    let a = x[p] + damping * dx,
      b = y[p] + damping * dy,
      c = z ? z[p] + damping * dz : 0;
    const radius = Math.sqrt(a * a + b * b + c * c);
    // Points inside take the same path, or the engine would compile this anew at the first one outside.
    const beyond = Math.max(1, radius);
    a /= beyond;
    b /= beyond;
    c /= beyond;
    // The gradient of |y| turns the overshoot into a physical distance.
    const gx = a * k00[k] + b * k10[k] + (z ? c * k20[k] : 0);
    const gy = a * k01[k] + b * k11[k] + (z ? c * k21[k] : 0);
    const gz = z ? a * k02[k] + b * k12[k] + c * k22[k] : 0;
    const distance = (radius - 1) / damping / Math.sqrt(gx * gx + gy * gy + gz * gz);
    const outside = radius > 1 ? distance : 0;
    const moved = Math.abs(a - x[p]) + Math.abs(b - y[p]) + (z ? Math.abs(c - z[p]) : 0);
    x[p] = a;
    y[p] = b;
    if (z) z[p] = c;
    const rounding = 4 * Number.EPSILON * (Math.abs(tx[p]) + Math.abs(ty[p]) + (z ? Math.abs(tz[p]) : 0));
    const settled = moved < 1e-8 || Math.abs(rx) + Math.abs(ry) + Math.abs(rz) <= rounding;
    if (outside <= slack + rounding) {
      if (!settled) next.push(p);
    } else if (settled || !(moved > 0.05 * damping * length)) failed.push(p);
    else next.push(p);
  }
  return next;
}
