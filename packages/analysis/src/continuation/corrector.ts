import type { GalerkinSystem, Linearisation } from '@ellipsa/core';
import { solveLinear } from '../linear-solve.js';
import { blend, heightOf } from '../polynomials.js';
import { addScaled, dot, rescale } from '../vectors.js';
import type { Family } from './family.js';
import { between, inner, lengthOf, mix, sizeOfU, type Metric, type Place } from './place.js';

/** The hyperplane of the y with (y - origin) . normal = 0. */
export interface Plane {
  readonly origin: Place;
  readonly normal: Place;
  readonly metric: Metric;
}

/** Where Newton's method works. */
export interface Level {
  readonly degree: number;
  /** For a solve that only checks another. */
  readonly reference?: boolean;
}

/** The equation and the plane, linearised at one place. */
interface Bordered {
  /** The place, cut to the degree and with its own boundary values. */
  readonly place: Place;
  readonly system: GalerkinSystem;
  /** The change that removes the residual if `heal`, and whose product with the normal is `advance`. */
  solve(heal: boolean, advance: number, tolerance: number): Promise<Place | undefined>;
}

const MOST_STEPS = 12;
const FORCING = 1e-3;

/** The larger of the relative changes in max |u| and in the parameter. Near zero, the metric gives their sizes. */
export function relativeSize(change: Place, at: Place, metric: Metric): number {
  const height = heightOf(change.u);
  return Math.max(
    height && height / Math.max(heightOf(at.u), 0.05 * metric.u || height),
    Math.abs(change.parameter) / Math.max(Math.abs(at.parameter), 0.1 * metric.parameter),
  );
}

/** The point of the branch on a plane, by Newton's method. It gives up early, as a shorter step is cheaper. */
export async function correct(
  family: Family,
  plane: Plane,
  guess: Place,
  level: Level,
  aim: number,
): Promise<{ place: Place; error: number; floating: boolean } | undefined> {
  const { origin, normal, metric } = plane;
  let [place, before] = [guess, Infinity];
  for (let count = 0; count < MOST_STEPS; count++) {
    const bordered = await border(family, plane, place, level);
    const step = await bordered?.solve(true, inner(between(bordered.place, origin), normal, metric), FORCING);
    if (!bordered || !step) return undefined;
    place = mix([1, 1], [bordered.place, step]);
    // A plane that fixes the parameter fixes it exactly, as the problem may not be defined beyond.
    if (!sizeOfU(normal)) place = { ...place, parameter: origin.parameter };
    const size = relativeSize(step, place, metric);
    const { floating } = bordered.system;
    const error = size * (count ? Math.max(size / before, FORCING) : 0.03);
    if (error <= aim && size < 0.01) return { place, error, floating };
    if (size > 0.5 * before && size < 1e-9) return { place, error: size, floating };
    if (!(size < 0.8 * before) || lengthOf(between(guess, place), metric) > 2) return undefined;
    before = size;
  }
  return undefined;
}

/** The branch's direction at one of its points, scaled so that its product with the normal is 1. */
export async function tangentAt(
  family: Family,
  plane: Plane,
  place: Place,
  level: Level,
  tolerance: number,
): Promise<Place | undefined> {
  return (await border(family, plane, place, level))?.solve(false, 1, tolerance);
}

/**
 * With c the unknowns and p the parameter, the matrix of Keller's pseudo-arclength method is
 *
 *     [ dR/dc    dR/dp ]
 *     [ normal . dy    ]
 *
 * It stays regular at a fold. Its last row and column are scaled to match the preconditioner of the rest.
 */
async function border(
  family: Family,
  plane: Plane,
  guess: Place,
  level: Level,
): Promise<Bordered | undefined> {
  const { normal, metric } = plane;
  const { parameter } = guess;
  const system = await family.systemAt(parameter, level.degree, level.reference);
  if (!system) return undefined;
  const coefficients = system.fromPolynomial(guess.u);
  const residual = system.residual(coefficients);
  if (!residual.every(Number.isFinite)) return undefined;
  const place = { u: system.toPolynomial(coefficients), parameter };
  const drift = await driftOf(family, { place, coefficients, residual }, metric, level);
  if (!drift) return undefined;

  const { size } = system;
  const jacobian = system.linearise(coefficients);
  const height =
    metric.u / 2 || system.stepSize(jacobian.precondition(drift.residual)) * metric.parameter || 1;
  const weight = jacobian.unit * height;
  const stride = metric.parameter / weight;
  const expand = (z: Float64Array): Place => ({
    u: blend([1, stride * z[size]], [system.variationToPolynomial(z.subarray(0, size)), drift.place.u]),
    parameter: stride * z[size],
  });
  const across = inner(drift.place, normal, metric) * stride;
  const inU = (c: Float64Array): number =>
    metric.u &&
    dot(system.variationToPolynomial(c).coefficients, normal.u.coefficients) / metric.u / metric.u;
  const operator: Linearisation = {
    ...jacobian,
    symmetric: false,
    apply(z) {
      const c = z.subarray(0, size);
      const top = addScaled(jacobian.apply(c), stride * z[size], drift.residual);
      return stacked(top, weight * (inU(c) + across * z[size]));
    },
    precondition: (z) => stacked(jacobian.precondition(z.subarray(0, size)), z[size]),
  };
  const sizeOf = (z: Float64Array): number =>
    Math.max(system.stepSize(z.subarray(0, size)), Math.abs(z[size]) / jacobian.unit);
  return {
    place,
    system,
    async solve(heal, advance, tolerance) {
      const right = stacked(rescale(residual.slice(), heal ? -1 : 0), weight * advance);
      const solution = await solveLinear(family.base, operator, right, tolerance, sizeOf);
      return solution && expand(solution);
    },
  };
}

/**
 * How the residual and the boundary data change with the parameter, by a difference quotient. Its error slows Newton's
 * method a little, but moves neither the branch nor its folds.
 */
async function driftOf(
  family: Family,
  { place, coefficients, residual }: { place: Place; coefficients: Float64Array; residual: Float64Array },
  metric: Metric,
  level: Level,
): Promise<{ place: Place; residual: Float64Array } | undefined> {
  const { parameter } = place;
  const size = Math.abs(parameter);
  const reach = Math.max(
    Math.min(1e-6 * metric.parameter, 1e-3 * size || Infinity),
    1e-9 * (size + metric.parameter),
  );
  for (const moved of [parameter + reach, parameter - reach]) {
    const system = await family.systemAt(moved, level.degree, level.reference);
    const other = system?.residual(coefficients);
    if (!system || !other?.every(Number.isFinite)) continue;
    const rate = 1 / (moved - parameter);
    const lift = blend([1, -1], [system.toPolynomial(coefficients), place.u]);
    return {
      place: { u: blend([rate], [lift]), parameter: 1 },
      residual: rescale(addScaled(other, -1, residual), rate),
    };
  }
  return undefined;
}

function stacked(top: Float64Array, last: number): Float64Array {
  const whole = new Float64Array(top.length + 1);
  whole.set(top);
  whole[top.length] = last;
  return whole;
}
