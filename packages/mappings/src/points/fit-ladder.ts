import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { isSimple } from '../plane/crossing.js';
import { distancesAlong, select, thin } from '../plane/polygon.js';
import { degreeOf, expand, TURN, withDegree } from '../plane/series.js';
import type { Series } from '../plane/series.js';
import { improve, measure, roughness } from './fit-step.js';
import type { Fit } from './fit-step.js';

const DEGREES = [1, 2, 3, 4, 6, 8, 11, 14, 18, 23, 30, 38, 48, 64, 90, 128, 180];

/**
 * Ever closer fits to points in order round an outline, of rising degree up to `maxDegree`. Each minimises
 * the distances to the points with their parameters left free, and so finds a parametrisation that needs few
 * modes, whatever the spacing. Degrees too low to follow the outline are skipped.
 */
export function* fitLadder(data: Points, noise: number, maxDegree: number): Generator<Fit> {
  const follows = followTest(data, noise);
  const start = startingParameters(data);
  let fit: Fit | undefined;
  for (const degree of DEGREES.filter((each) => each <= maxDegree)) {
    let next = fit && measure(data, withDegree(fit.series, degree), fit.parameters, 0);
    if (!fit || degree <= 48) {
      const fresh = measure(data, linearFit(data, start, degree), start, 3);
      if ((!next || fresh.typical < next.typical) && follows(fresh)) next = fresh;
    }
    if (next) yield (fit = slide(data, next, follows));
  }
}

/** Parameters in proportion to the sum of side^power: 0 counts points, and 1 measures length. */
export function parametersBy(data: Points, power: number): Float64Array {
  const distances = distancesAlong(data, power);
  const count = data[0].length;
  return distances.subarray(0, count).map((distance) => (TURN * distance) / distances[count]);
}

/** Points often come from even steps of some smooth parameter, which is then the best one to start from. */
function startingParameters(data: Points): Float64Array {
  const degree = Math.max(1, Math.min(24, Math.floor(data[0].length / 5)));
  return [1, 0.5, 0]
    .map((power) => parametersBy(data, power))
    .map((parameters) => measure(data, linearFit(data, parameters, degree), parameters, 0))
    .reduce((best, fit) => (fit.typical < best.typical ? fit : best)).parameters;
}

/** Least squares at fixed parameters. The slight penalty on bending only matters across gaps in the data. */
export function linearFit(data: Points, parameters: Float64Array, degree: number, bending = 1e-9): Series {
  const zero = zeroPoints(2, 2 * degree + 1);
  const penalty = Float64Array.from({ length: degree + 1 }, (_, m) => bending * (m / degree) ** 6);
  const fit = { series: zero, parameters, misses: data, velocity: data, typical: 1, worst: 1 };
  return improve(fit, penalty, 1) ?? zero;
}

/** The prior that modes decay geometrically from the outline's size, to reach the misses' level at the top. */
function decayPenalty(fit: Fit): Float64Array {
  const degree = degreeOf(fit.series);
  const level = Math.max(fit.typical, 1e-16) ** 2 / fit.parameters.length;
  return Float64Array.from({ length: degree + 1 }, (_, m) => (m > 1 ? 0.01 * level ** (1 - m / degree) : 0));
}

/** Levenberg-Marquardt, with the drag along the curve as its damping. */
function slide(data: Points, start: Fit, follows: (fit: Fit) => boolean): Fit {
  const degree = degreeOf(start.series);
  let fit = start;
  let boldness = 1;
  for (let step = 0; step < (degree > 48 ? 3 : 8); step++) {
    const penalty = decayPenalty(fit);
    const cost = ({ typical, series }: Fit): number => typical ** 2 + roughness(series, penalty);
    const series = improve(fit, penalty, Math.min(1, Math.max(fit.typical, 1e-9) / boldness));
    const trial = series && measure(data, series, fit.parameters, 4);
    const gain = trial ? cost(trial) / cost(fit) : Infinity;
    if (trial && gain < 1 && follows(trial)) {
      fit = trial;
      if (gain > 0.9) break;
      boldness *= 4;
    } else boldness /= 30;
  }
  return fit;
}

/** Whether a fit passes the points in their order and direction, without stalling or making a loop. */
function followTest(data: Points, noise: number): (fit: Fit) => boolean {
  const kept = thin(data, 12 * noise);
  const [x, y] = select(data, kept);
  const count = kept.length;
  return ({ series, parameters }) => {
    const [at] = select([parameters], kept);
    const middles = at.map((t, i) => (t + (i + 1 < count ? at[i + 1] : at[0] + TURN)) / 2);
    const [dx, dy] = expand(series, middles).velocity;
    for (let i = 0; i < count; i++) {
      const next = (i + 1) % count;
      if (!(middles[i] > at[i] && dx[i] * (x[next] - x[i]) + dy[i] * (y[next] - y[i]) > 0)) return false;
    }
    return isSimple(series);
  };
}
