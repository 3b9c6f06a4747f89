import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { descend } from '../interior/lbfgs.js';
import {
  analyticPart,
  antiderivative,
  degreeOf,
  derivative,
  filtered,
  interpolate,
  sample,
  tailsOf,
  TURN,
  withDegree,
} from './series.js';
import type { Series } from './series.js';
import { tabulate } from './table.js';
import type { Table } from './table.js';
import { SAMPLES } from './trace.js';

const MOST_MODES = 48;
const MOST_STEPS = 40;

/** The size of the model solution's singular part, and of its part that varies as the boundary does. */
const [SINGULAR, REGULAR] = [0.03, 0.1];

/** Parameters are compared by the degree at which the model solution's tail falls to this. */
const LEVEL = 2e-4;

/**
 * A new parameter s for a boundary with bays, as t(s) at `evenParameters(SAMPLES)`, or undefined if none pays.
 * A solution's convergence is set by its branch points just outside the bays, and slowing down there moves
 * them away. So t = s + v(s) is chosen to minimise the high modes of both the boundary and a model solution.
 */
export function focus(series: Series, orientation: number, thickness: number): Float64Array | undefined {
  const singular = filtered(baySingularities(series, orientation), () => SINGULAR);
  const tables = [filtered(series, () => REGULAR / thickness), singular].map(tabulate);
  const needed = (warp: Series): number => {
    const [t] = warped(warp, SAMPLES / 2);
    return tailsOf(tables.flatMap((table) => interpolate(table(t).position))).findIndex(
      (tail) => tail < LEVEL,
    );
  };
  const before = needed([new Float64Array(3)]);
  if (before < 12) return undefined;

  // Few modes in v keep the map smooth inside, but each bay needs two.
  const bays = tailsOf(singular).findIndex((tail, _, tails) => tail < 0.7 * tails[0]);
  const modes = Math.min(MOST_MODES, Math.max(2 * bays, Math.ceil(0.15 * before)));
  let warp: Series = [new Float64Array(2 * modes + 1)];
  let degree = before;
  for (let round = 0; round < 2; round++) {
    const next = optimiseWarp(tables, warp, Math.min(0.8 * degree, 120));
    const reached = needed(next);
    if (reached >= degree) break;
    [warp, degree] = [next, reached];
  }
  return degree < 0.85 * before ? warped(warp, SAMPLES)[0] : undefined;
}

/**
 * With z = x + iy, the part of log z'(t) that is analytic inside the domain. It is singular where z' vanishes
 * at complex t outside, and those are the branch points.
 */
function baySingularities(series: Series, orientation: number): Series {
  const velocity = derivative(series);
  const [[dx, dy], [ddx, ddy]] = [sample(velocity, SAMPLES), sample(derivative(velocity), SAMPLES)];
  const [real, imaginary] = zeroPoints(2, SAMPLES);
  for (let p = 0; p < SAMPLES; p++) {
    const square = dx[p] ** 2 + dy[p] ** 2;
    real[p] = (ddx[p] * dx[p] + ddy[p] * dy[p]) / square;
    imaginary[p] = (orientation * (ddy[p] * dx[p] - ddx[p] * dy[p])) / square;
  }
  return antiderivative(analyticPart(interpolate([real, imaginary])));
}

/** t and dt/ds at even s, for a series whose first axis is v. */
function warped([v]: Series, count: number): Points {
  const [t, rate] = sample([v, derivative([v])[0]], count);
  for (let i = 0; i < count; i++) {
    t[i] += (TURN * i) / count;
    rate[i] += 1;
  }
  return [t, rate];
}

/** Minimises log(energy of the modes beyond about `degree`) + a barrier that keeps dt/ds positive. */
function optimiseWarp(tables: readonly Table[], start: Series, degree: number): Series {
  const grid = degree < 48 ? 256 : 512;
  const weights = Float64Array.from(
    { length: grid - 1 },
    (_, i) => 1 / (1 + (degree / ((i + 1) >> 1)) ** 20),
  );
  const scales = start[0].map((_, i) => i && 1 / ((i + 1) >> 1));
  const warpOf = (x: Float64Array): Series => [x.map((value, i) => value * scales[i])];
  const x = start[0].map((value, i) => i && value / scales[i]);

  function objective(at: Float64Array, gradient: Float64Array): number {
    const [t, rate] = warped(warpOf(at), grid);
    const [byT, byRate] = zeroPoints(2, grid);
    let barrier = 0;
    for (let p = 0; p < grid; p++) {
      if (!(rate[p] > 0)) return Infinity;
      barrier += 1 / rate[p] / grid;
      byRate[p] = -1 / rate[p] ** 2;
    }
    let energy = 0;
    for (const table of tables) {
      const { position, velocity } = table(t);
      const modes = interpolate(position);
      for (const axis of modes) {
        for (let i = 0; i < axis.length; i++) {
          energy += weights[i] * axis[i] * axis[i];
          axis[i] *= weights[i];
        }
      }
      const [pullX, pullY] = sample(modes, grid);
      for (let p = 0; p < grid; p++) byT[p] += pullX[p] * velocity[0][p] + pullY[p] * velocity[1][p];
    }
    const [ofT, ofRate] = withDegree(interpolate([byT, byRate]), degreeOf(start));
    const [bent] = derivative([ofRate]);
    for (let i = 0; i < at.length; i++) gradient[i] = scales[i] * ((2 * ofT[i]) / energy - bent[i] / 2);
    return Math.log(energy) + barrier;
  }

  const run = descend(objective, x, 0.05);
  for (let step = 0; step < MOST_STEPS && !run.next().done;) step++;
  return warpOf(x);
}
