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
  /** r . P^-1 r for its residual r: the error in `value`, but for the gap to the other eigenvalues. */
  readonly defect: number;
}

/** The defect that the k-th of these values may keep. */
export type Allowance = (k: number, values: readonly number[]) => number;

const MOST_STEPS = 3000;
/** Steps in which the worst defect must halve, unless the values still fall. */
const PATIENCE = 40;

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

    const corrections: Float64Array[] = [];
    const pairs = ritz.map((direction): Pair => {
      const { x, jx, mx } = direction;
      const value = dot(x, jx) / dot(x, mx);
      const residual = addScaled(jx.slice(), -value, mx);
      addCombination(residual, -1, dots(lockedX, residual), lockedMass);
      const correction = tuned.operator.precondition(residual);
      corrections.push(correction);
      return { x, jx, mx, value, defect: Math.abs(dot(residual, correction)) };
    });
    const excesses = pairs.map(({ defect }, k) => defect / allowance(k, values));
    active = excesses.flatMap((excess, k) => (excess > 1 ? [k] : []));

    const [excess, trace] = [Math.max(...excesses), values.reduce((total, value) => total + value)];
    if (excess < record.excess / 2 || trace < record.trace - 1e-9 * spread) record = { excess, trace, step };
    if (!active.length || step === MOST_STEPS || step > record.step + PATIENCE) return pairs;

    const kept = [...ritz, ...momentum];
    const fresh = active.map((k) => corrections[k]);
    basis = extend(pencil, operator, locked, kept, fresh);
    if (basis.length === kept.length) return pairs;
    await pencil.pause();
  }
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
