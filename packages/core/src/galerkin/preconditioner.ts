import { cached, modesOf, polynomialSize } from '@ellipsa/polar';
import type { VectorMap } from '../interfaces/nonlinear-solver.js';
import { vectorMap } from '../numerics/arrays.js';
import { sphereArea } from '../numerics/points.js';
import type { TrialSpace } from './trial-space.js';

/** The greatest share of a diagonal entry that may come from its neighbour, for the diagonal alone to do as well. */
const WEAK_COUPLING = 1e-4;

/** The constant coefficients of an operator on the unit ball: -diffusion Lap + reaction, with a Robin term. */
export interface Averages {
  readonly diffusion: number;
  readonly reaction: number;
  readonly transfer: number;
  /** An extra reaction that only the constant function feels. */
  readonly anchor: number;
}

/**
 * The inverse of that operator's Galerkin matrix. In the polar basis it is tridiagonal for each harmonic. Under a
 * weak reaction its diagonal is within about 2% of it, and is inverted instead.
 */
export function preconditioner(space: TrialSpace, averages: Averages): VectorMap {
  const { size, change, dimension } = space;
  const { stiffness, mass, massBelow, rim, starts } = matricesOf(space);
  const { below } = modesOf(dimension, space.degree);
  const { diffusion, reaction, transfer, anchor } = averages;
  // L D L^T, where `factors` holds L below its diagonal and `pivots` holds 1 / D.
  const [factors, pivots] = [new Float64Array(size), new Float64Array(size)];
  let coupled = false;
  for (let i = 0; i < size; i++) {
    const off = reaction * massBelow[i];
    if (below[i] >= 0) factors[i] = off * pivots[below[i]];
    const entry = diffusion * stiffness[i] + (i ? reaction : reaction + anchor) * mass[i] + transfer * rim[i];
    pivots[i] = 1 / (entry - off * factors[i]);
    coupled ||= off * factors[i] > WEAK_COUPLING * entry;
  }
  return vectorMap((vector, out = new Float64Array(size)) => {
    const right = change.inverseTranspose(vector);
    return change.inverse(
      coupled ? substitute(out, right, factors, pivots, starts) : scale(out, right, pivots),
    );
  });
}

/** Four at a time, since V8 does not unroll loops. */
function scale(v: Float64Array, right: Float64Array, pivots: Float64Array): Float64Array {
  let i = 0;
  for (const end = v.length - 3; i < end; i += 4) {
    v[i] = right[i] * pivots[i];
    v[i + 1] = right[i + 1] * pivots[i + 1];
    v[i + 2] = right[i + 2] * pivots[i + 2];
    v[i + 3] = right[i + 3] * pivots[i + 3];
  }
  for (; i < v.length; i++) v[i] = right[i] * pivots[i];
  return v;
}

/** The first functions of each total degree lie, in the same order, above all those of the degree less by 2. */
function substitute(
  v: Float64Array,
  right: Float64Array,
  factors: Float64Array,
  pivots: Float64Array,
  starts: Int32Array,
): Float64Array {
  const end = starts.length - 1;
  for (let k = 2; k < end; k++) {
    let i = starts[k];
    for (let j = starts[k - 2], last = starts[k - 1]; j < last; i++, j++) v[i] = right[i] - factors[i] * v[j];
    for (const last = starts[k + 1]; i < last; i++) v[i] = right[i];
  }
  for (let k = end - 1; k >= 2; k--) {
    let i = starts[k];
    const last = starts[k + 1];
    if (k + 2 >= end) for (; i < last; i++) v[i] *= pivots[i];
    else for (let j = starts[k + 2]; i < last; i++, j++) v[i] = v[i] * pivots[i] - factors[j] * v[j];
  }
  return v;
}

/** The operator's energy norm of 1 - r^2, or of 1 if that is in the space and has less. */
export function unitNorm({ dimension: d, vanishing }: TrialSpace, averages: Averages): number {
  const { diffusion, reaction, transfer, anchor } = averages;
  const bubble = (4 * diffusion) / (d + 2) + (8 * reaction) / (d * (d + 2) * (d + 4));
  const constant = vanishing ? Infinity : (reaction + anchor) / d + transfer;
  return Math.sqrt(sphereArea(d) * Math.min(bubble, constant));
}

type Matrices = Record<'stiffness' | 'mass' | 'massBelow' | 'rim', Float64Array> & {
  /** Where the functions of each total degree start, from the degree -2 to one past the last. */
  readonly starts: Int32Array;
};

/** Diagonals, and the mass matrix's entry between each function and the one below it. */
function matricesOf({ dimension, degree, vanishing, size }: TrialSpace): Matrices {
  return cached(`tridiagonal ${dimension} ${degree} ${vanishing}`, () => {
    const { harmonic, radial, level } = modesOf(dimension, degree);
    const [stiffness, mass, massBelow, rim] = [0, 1, 2, 3].map(() => new Float64Array(size));
    for (let i = 0; i < size; i++) {
      const [k, s] = vanishing ? [radial[i] + 1, level[i] + 2] : [radial[i], level[i]];
      stiffness[i] = k ? 1 : harmonic[i];
      rim[i] = k ? 0 : 1;
      mass[i] = k ? 1 / (2 * (s * s - 1)) : 1 / (2 * (s + 1));
      if (radial[i])
        massBelow[i] = (k > 1 ? -1 / Math.sqrt(2 * (s - 2)) : 1) / (2 * (s - 1) * Math.sqrt(2 * s));
    }
    const starts = Int32Array.from({ length: degree + 4 }, (_, k) =>
      k ? polynomialSize(dimension, k - 3) : 0,
    );
    return { stiffness, mass, massBelow, rim, starts, bytes: 32 * size };
  });
}
