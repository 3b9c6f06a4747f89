import type { Linearisation } from '@ellipsa/core';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { addCombination, addScaled, dot, dots, rescale } from '../vectors.js';

/** The symmetric problem J x = lambda M x. */
export interface Pencil {
  /** J + shift M, with a preconditioner for it. */
  shifted(shift: number): Linearisation;
  mass(vector: Float64Array): Float64Array;
  pause(): Promise<void> | undefined;
}

/** A vector with J and M times it. */
export interface Direction {
  readonly x: Float64Array;
  readonly jx: Float64Array;
  readonly mx: Float64Array;
}

/** An approximate eigenpair, with x . M x = 1. */
export interface Pair extends Direction {
  readonly value: number;
  /** An estimate of the error in `value`. */
  readonly error: number;
}

/** The error that the k-th of these values may keep. */
export type Allowance = (k: number, values: readonly number[]) => number;

const MOST_STEPS = 300;
/** Steps in which the worst error must halve, unless the values still fall. */
const PATIENCE = 20;
/** A block that takes more steps has a poor preconditioner, as on a thin domain, and inner steps then pay. */
const PLAIN_STEPS = 8;

/**
 * The lowest eigenpairs that are orthogonal to `locked`, as many as `start` has vectors, by the locally optimal
 * block preconditioned conjugate gradient method (Knyazev, 2001). The search space is kept orthonormal, as
 * Hetmaniuk and Lehoucq (2006) advise, so that it works down to rounding.
 */
export async function lobpcg(
  pencil: Pencil,
  start: readonly Float64Array[],
  locked: readonly Pair[],
  allowance: Allowance,
): Promise<Pair[]> {
  const operator = pencil.shifted(0);
  const [lockedX, lockedMass] = [locked.map(({ x }) => x), locked.map(({ mx }) => mx)];
  let basis = extend(pencil, operator, locked, [], start);
  const size = basis.length;
  let active: number[] = [];
  let tuned = { shift: NaN, operator };
  let record = { excess: Infinity, trace: Infinity, step: 0 };
  for (let step = 0; ; step++) {
    const { values, ritz, momentum } = rayleighRitz(basis, size, active);

    // The best preconditioner is shifted to just below the spectrum.
    const lowest = locked[0]?.value ?? values[0];
    const spread = values[size - 1] - lowest || operator.rate;
    const shift = 0.2 * spread - lowest;
    if (!(Math.abs(shift - tuned.shift) < 0.1 * spread)) tuned = { shift, operator: pencil.shifted(shift) };

    const residuals: Float64Array[] = [];
    const pairs = ritz.map(({ x, jx, mx }): Pair => {
      const value = dot(x, jx) / dot(x, mx);
      const residual = addScaled(jx.slice(), -value, mx);
      residuals.push(addCombination(residual, -1, dots(lockedX, residual), lockedMass));
      return { x, jx, mx, value, error: errorOf(tuned.operator, residual, mx, values[size - 1] - value) };
    });
    const excesses = pairs.map(({ error }, k) => error / allowance(k, values));
    active = excesses.flatMap((excess, k) => (excess > 1 ? [k] : []));

    const [excess, trace] = [Math.max(...excesses), values.reduce((total, value) => total + value)];
    if (excess < record.excess / 2 || trace < record.trace - 1e-9 * spread) record = { excess, trace, step };
    if (!active.length || step === MOST_STEPS || step > record.step + PATIENCE) return pairs;

    const kept = [...ritz, ...momentum];
    const fresh: Float64Array[] = [];
    for (const k of active) {
      fresh.push(approximateSolve(tuned.operator, residuals[k], Math.min(200, 2 * (step - PLAIN_STEPS))));
      await pencil.pause();
    }
    basis = extend(pencil, operator, locked, kept, fresh);
    if (basis.length === kept.length) return pairs;
  }
}

/**
 * The error in a Ritz value is at most |r|, and about |r|^2 over the gap to the eigenvalues outside the block. Here
 * |r|^2 is r . P^-1 r times the size of P on the vector itself, which weighs a rough residual as little as it counts.
 */
function errorOf(
  { precondition }: Linearisation,
  residual: Float64Array,
  mx: Float64Array,
  gap: number,
): number {
  const defect = Math.abs(dot(residual, precondition(residual)));
  const size = 3 / dot(mx, precondition(mx));
  return Math.max(
    20 * defect,
    Math.min(Math.sqrt(defect) * Math.sqrt(size), defect * (size / Math.abs(gap)) || 0),
  );
}

/** Some steps of conjugate gradients, and with none the preconditioner alone. They cost no dense work. */
function approximateSolve(operator: Linearisation, right: Float64Array, steps: number): Float64Array {
  let direction = operator.precondition(right);
  const [solution, residual] = [new Float64Array(right.length), right.slice()];
  const first = dot(right, direction);
  for (let step = 0, norm = first; step < steps && norm > 1e-3 * first; step++) {
    const image = operator.apply(direction);
    const length = norm / dot(direction, image);
    // Negative curvature shows a lower eigenvalue, and is the best direction of all.
    if (!(length > 0 && length < Infinity)) return direction;
    addScaled(solution, length, direction);
    const next = operator.precondition(addScaled(residual, -length, image));
    const before = norm;
    norm = dot(residual, next);
    direction = addScaled(next, norm / before, direction);
  }
  return steps > 0 ? solution : direction;
}

/** `basis`, and then what each vector adds to it and to `locked`, orthonormal under M. */
function extend(
  pencil: Pencil,
  operator: Linearisation,
  locked: readonly Direction[],
  basis: readonly Direction[],
  vectors: readonly Float64Array[],
): Direction[] {
  const all = [...locked, ...basis];
  const [xs, masses] = [all.map(({ x }) => x), all.map(({ mx }) => mx)];
  for (const vector of vectors) {
    const x = vector.slice();
    const overlaps = dots(masses, x);
    addCombination(x, -1, overlaps, xs);
    let mx = pencil.mass(x);
    const [left, taken] = [dot(x, mx), dot(overlaps, overlaps)];
    if (!(left > 1e-24 * taken)) continue;
    // Much cancellation leaves rounding errors along the basis. A second pass removes them.
    if (left < 0.01 * taken) mx = pencil.mass(addCombination(x, -1, dots(masses, x), xs));
    const scale = 1 / Math.sqrt(dot(x, mx));
    xs.push(rescale(x, scale));
    masses.push(rescale(mx, scale));
    all.push({ x, jx: operator.apply(x), mx });
  }
  return all.slice(locked.length);
}

/** The lowest `size` Ritz pairs in an orthonormal basis, and the directions in which the `active` ones moved. */
function rayleighRitz(
  basis: readonly Direction[],
  size: number,
  active: readonly number[],
): { values: number[]; ritz: Direction[]; momentum: Direction[] } {
  const [xs, jxs, mxs] = (['x', 'jx', 'mx'] as const).map((key) => basis.map((direction) => direction[key]));
  const projected = new Matrix(basis.length, basis.length);
  jxs.forEach((jx, i) =>
    dots(xs.slice(0, i + 1), jx).forEach((entry, k) => projected.set(i, k, entry).set(k, i, entry)),
  );
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, {
    assumeSymmetric: true,
  });
  const weights: Float64Array[] = Array.from({ length: size }, (_, k) =>
    Float64Array.from(eigenvectorMatrix.getColumn(k)),
  );
  for (const k of active) {
    const move = weights[k].slice().fill(0, 0, size);
    const before = dot(move, move);
    for (let pass = 0; pass < 2; pass++) addCombination(move, -1, dots(weights, move), weights);
    const after = dot(move, move);
    if (after > 1e-20 * before) weights.push(rescale(move, 1 / Math.sqrt(after)));
  }
  const directions = weights.map((column): Direction => {
    const [x, jx, mx] = [xs, jxs, mxs].map((part) =>
      addCombination(new Float64Array(part[0].length), 1, column, part),
    );
    return { x, jx, mx };
  });
  return {
    values: realEigenvalues.slice(0, size),
    ritz: directions.slice(0, size),
    momentum: directions.slice(size),
  };
}
