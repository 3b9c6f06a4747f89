import { discretise } from '../galerkin/discretise.js';
import { addScaled } from '../numerics/arrays.js';
import { COORDINATES } from '../numerics/points.js';
import type { Model } from '../problem/read-problem.js';
import { isDomainFunction } from '../solution/domain-function.js';
import { difference, type Climb, type Rung } from './climb.js';

/** No estimate is smaller: sums of a few thousand terms are not more exact. */
export const ROUNDING = 2e-15;

/** The least step between two degrees that are compared. */
export function leastStep(degree: number): number {
  return Math.max(4, 4 * Math.round(0.03 * degree));
}

/** The share of a coarse rung's error that a finer one still has, if the error is like n^-p. */
export function remainingShare(coarse: Rung, fine: Rung): number {
  return ((coarse.polynomial.degree + 1) / (fine.polynomial.degree + 1)) ** fine.decay.order;
}

/** The error of a rung, from a solve at a higher degree that goes just far enough to measure it. */
export async function errorByFinerSolve(
  climb: Climb,
  rung: Rung,
  degree = rung.degree + leastStep(rung.degree),
): Promise<number> {
  const top = climb.roundUp(degree);
  let aim = Math.min(
    1e-3,
    Math.max(ROUNDING, rung.solverError / 2, rung.decay.forecast(rung.polynomial.degree)),
  );
  for (let from = rung, round = 0; ; round++) {
    const fine = await climb.check(top, aim, from);
    if (!fine.converged) return Math.max(1, difference(rung, fine) || 0);
    const change = difference(rung, fine);
    if (fine.solverError > 2 * change && fine.solverError <= aim && aim > 1e-14 && round < 2) {
      [from, aim] = [fine, Math.max(ROUNDING, change)];
      continue;
    }
    return Math.max(ROUNDING, change / (1 - remainingShare(rung, fine)), fine.solverError);
  }
}

const SCOUT = { automatic: { 2: 124, 3: 44 }, fixed: { 2: 76, 3: 32 } };

/**
 * Two coarse grids can agree because both miss a narrow feature of the data, or a high harmonic. So look at the
 * residual on a much finer one. Returns that grid's degree if it shows an error above `bound`.
 *
 * A grid of degree n is blind only to harmonics from n + 1 to n + 7, since higher ones alias. Two that lie 8 or
 * more apart therefore cover each other.
 */
export async function audit(
  climb: Climb,
  rung: Rung,
  gap: number,
  bound: number,
): Promise<number | undefined> {
  const { model } = climb;
  const wanted = scoutDegree(model);
  if (wanted <= rung.degree && (gap >= 8 || isFeatureless(model))) return undefined;

  const degree = climb.roundUp(Math.max(wanted, rung.degree + 8));
  const system = await discretise(model, degree, true);
  const coefficients = system.fromPolynomial(rung.polynomial);
  if (system.state(coefficients).fault) return degree;
  const correction = system.linearise(coefficients).precondition(system.residual(coefficients));
  const polynomial = system.toPolynomial(addScaled(coefficients, -1, correction));
  const defect = difference(rung, { polynomial, magnitude: 0 }) * Math.max(1, (rung.amplification ?? 1) / 20);
  return defect <= 3 * Math.max(bound, 1e-14) ? undefined : degree;
}

/** The degree of a grid that is fine enough to show the narrow features of the data and the map. */
export function scoutDegree(model: Model): number {
  const { dimension, degree: mapDegree = 0 } = model.domain;
  const scout = SCOUT[model.method.degree === undefined ? 'automatic' : 'fixed'][dimension];
  return hasFeatures(model) ? scout : Math.min(scout, 2 * mapDegree);
}

/** Whether anything but a polynomial map depends on position. */
function hasFeatures({ equation: { A = [], gamma, f }, boundary, domain }: Model): boolean {
  const positional = (name: string): boolean => COORDINATES.includes(name.replace(/^n/, ''));
  if (domain.degree === undefined || !boundary.data) return true;
  return [...A, gamma, f, ...boundary.data].some((formula) => formula?.variables.some(positional));
}

/** Whether nothing in the problem can bring in a high harmonic without the lower ones. */
function isFeatureless(model: Model): boolean {
  const { domain, initial } = model;
  return (
    !hasFeatures(model) &&
    (domain.degree ?? 0) <= 4 &&
    !isDomainFunction(initial) &&
    !initial?.variables.length
  );
}
