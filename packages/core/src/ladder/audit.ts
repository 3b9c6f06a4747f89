import { modesOf } from '@ellipsa/polar';
import { discretise } from '../galerkin/discretise.js';
import { addScaled } from '../numerics/arrays.js';
import { COORDINATES } from '../numerics/points.js';
import type { Model } from '../problem/read-problem.js';
import { difference, type Climb, type Rung } from './climb.js';

/** For data whose bandwidth is not known, and at most for data that are known to be narrower. */
const SCOUT = { automatic: { 2: 124, 3: 44 }, fixed: { 2: 76, 3: 32 }, most: { 2: 508, 3: 96 } };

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
  const wanted = scoutDegree(model, rung.magnitude);
  if (wanted <= rung.degree && (gap >= 8 || !skipsHarmonics(rung, bound))) return undefined;

  const degree = climb.roundUp(Math.max(wanted, rung.degree + 8));
  const system = await discretise(model, degree, true);
  const coefficients = system.fromPolynomial(rung.polynomial);
  if (system.state(coefficients).fault) return degree;
  const correction = system.linearise(coefficients).precondition(system.residual(coefficients));
  const polynomial = system.toPolynomial(addScaled(coefficients, -1, correction));
  const defect =
    difference(model, rung, { polynomial, magnitude: 0 }) * Math.max(1, (rung.amplification ?? 1) / 20);
  return defect <= 3 * Math.max(bound, 1e-14) ? undefined : degree;
}

/** The degree of a grid that shows the narrow features of the map and the data, where |u| is up to `magnitude`. */
export function scoutDegree(model: Model, magnitude?: number): number {
  const { dimension, degree: mapDegree = Infinity } = model.domain;
  const usual = SCOUT[model.method.degree === undefined ? 'automatic' : 'fixed'][dimension];
  const { known, complete } = bandwidthOf(model, magnitude);
  const gentle = complete ? mapDegree * Math.max(2, known) : Infinity;
  // To be seen at all, a feature needs half the degree that shows its shape.
  return Math.ceil(Math.max(Math.min(usual, gentle), Math.min(known / 2, SCOUT.most[dimension])));
}

/** Whether a formula is known to have features that even the finest audit could miss. */
export function outrunsAudit(model: Model): boolean {
  return bandwidthOf(model).known / 2 > 1.5 * SCOUT.most[model.domain.dimension];
}

function bandwidthOf(
  { domain, equation, boundary }: Model,
  magnitude?: number,
): { known: number; complete: boolean } {
  const ranges: Record<string, readonly [number, number]> = magnitude ? { u: [-magnitude, magnitude] } : {};
  domain.box.forEach((range, axis) => {
    ranges[COORDINATES[axis]] = range;
    ranges[`n${COORDINATES[axis]}`] = [-1, 1];
  });
  let [known, complete] = [0, boundary.data !== undefined];
  for (const formula of [...(equation.A ?? []), equation.gamma, equation.f, ...(boundary.data ?? [])]) {
    if (!formula?.variables.some((name) => name in ranges)) continue;
    const own = formula.bandwidth?.(ranges);
    known = Math.max(known, own?.known ?? 0);
    complete &&= own?.complete ?? false;
  }
  return { known, complete };
}

/** Whether the solution has a symmetry that leaves out more than three harmonics in a row. */
function skipsHarmonics({ polynomial, magnitude }: Rung, bound: number): boolean {
  const { dimension, degree, coefficients } = polynomial;
  const { harmonic } = modesOf(dimension, degree);
  const present = new Uint8Array(degree + 1);
  const noise = Math.max(bound, 1e-14) * magnitude;
  for (let i = 0; i < coefficients.length; i++)
    if (Math.abs(coefficients[i]) > noise) present[harmonic[i]] = 1;
  return present.join('').includes('00001');
}
