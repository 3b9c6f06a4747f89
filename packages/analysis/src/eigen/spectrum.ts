import { EllipsaError, type GalerkinSystem, type Polynomial, type PreparedProblem } from '@ellipsa/core';
import { polynomialSize, type Dimension } from '@ellipsa/polar';
import { lobpcg, type Allowance, type Pair, type Pencil } from './lobpcg.js';

/** A Galerkin system, and the state about which it is linearised. */
export interface State {
  readonly system: GalerkinSystem;
  readonly coefficients: Float64Array;
}

/** The lowest eigenpairs at one degree. */
export interface Spectrum {
  readonly degree: number;
  /** Those asked for, ascending. */
  readonly values: readonly number[];
  /** The error that the iteration left in each. */
  readonly errors: readonly number[];
  /** Their eigenfunctions with unit L2 norm, and then a few more that are less exact. */
  readonly modes: readonly Polynomial[];
  /** The mean distance between neighbouring eigenvalues. It is the scale for one that is near zero. */
  readonly spacing: number;
}

/** The dense part of a step costs the cube of the block's size, so many eigenvalues are found in groups. */
const GROUP = 20;
const MOST_GUARDS = 40;

/** Vectors beyond those asked for. They speed up the last ones, and show that none was passed over. */
export function guardsFor(count: number): number {
  return Math.min(12, 3 + Math.floor(count / 6));
}

export function pencilOf({ system, coefficients }: State, prepared: PreparedProblem): Pencil {
  const unshifted = system.linearisePlain(coefficients);
  if (!unshifted.symmetric) {
    throw new EllipsaError(
      'unsymmetric',
      'The linearised operator is not symmetric, so its eigenvalues may be complex, and Ellipsa does not compute ' +
        'them. This happens where f depends on grad u, as in convection, or A on u. If the equation has a symmetric ' +
        'form, such as -div(exp(-b x) grad u) for -Lap u + b ux, give that.',
      { path: ['equation'] },
    );
  }
  return {
    shifted: (shift) => (shift ? system.linearisePlain(coefficients, shift) : unshifted),
    mass: (vector) => system.mass(vector),
    pause: prepared.pause,
  };
}

/** The lowest `count` eigenvalues to the relative error `aim`, starting from the modes of a similar problem. */
export async function spectrumOf(
  state: State,
  prepared: PreparedProblem,
  count: number,
  aim: number,
  carried: readonly Polynomial[] = [],
): Promise<Spectrum> {
  const { system } = state;
  const { dimension } = prepared.domain;
  const pencil = pencilOf(state, prepared);
  const { rate } = pencil.shifted(0);
  let guards = guardsFor(count);
  const noise = noiseOf(system, dimension);
  const constant = { dimension, degree: 0, coefficients: Float64Array.of(1) };
  // Carried modes alone may lack a symmetry that the lowest now have, so the last two vectors are always random.
  const supply = (carried.length || prepared.vanishing ? carried : [constant])
    .slice(0, count + guards - 2)
    .map((mode) => system.variationFromPolynomial(mode));

  let locked: Pair[] = [];
  let spare: Pair[] = [];
  const isPassedOver = (pair?: Pair): boolean =>
    pair !== undefined && pair.value < locked[count - 1].value - aim * Math.abs(pair.value);
  while (locked.length < count || isPassedOver(spare[0])) {
    const missing = count - locked.length;
    const wanted = missing > 0 ? Math.ceil(missing / Math.ceil(missing / GROUP)) : spare.length;
    const start = spare.map(({ x }) => x);
    while (start.length < Math.min(wanted + guards, system.size - locked.length))
      start.push(supply.shift() ?? noise());
    const allowance = allowanceFor(wanted, aim, locked);
    const pairs = await lobpcg(pencil, start, locked, allowance);
    if (!pairs.length)
      throw new EllipsaError('not-finite', 'The linearised operator overflows.', { path: ['equation'] });
    // A block that ends inside a tight cluster cannot tell its members apart, so widen it.
    const values = pairs.map(({ value }) => value);
    const isCut = pairs
      .slice(0, wanted)
      .some(
        ({ value, error }, k) =>
          error > 3 * allowance(k, values) &&
          values[values.length - 1] - value < 1e-3 * (Math.abs(value) + rate),
      );
    if (isCut && 2 * guards <= MOST_GUARDS && missing > 0) {
      [guards, spare] = [2 * guards, pairs];
      continue;
    }
    locked = [...locked, ...pairs.slice(0, wanted)].sort((a, b) => a.value - b.value);
    spare = pairs.slice(wanted);
  }
  const all = [...locked, ...spare];
  const found = locked.slice(0, count);
  return {
    degree: system.degree,
    values: found.map(({ value }) => value),
    errors: found.map(({ error }) => error),
    modes: all.map(({ x }) => system.variationToPolynomial(x)),
    spacing: (all[all.length - 1].value - all[0].value) / (all.length - 1) || rate,
  };
}

function allowanceFor(wanted: number, aim: number, locked: readonly Pair[]): Allowance {
  return (k, values) => {
    const lowest = locked[0]?.value ?? values[0];
    const spacing = (values[values.length - 1] - lowest) / (locked.length + values.length);
    const last = values[Math.min(k, wanted - 1)];
    // A constant added to gamma must not loosen the eigenfunctions, nor a zero eigenvalue ask for the impossible.
    const size = Math.max(1e-6 * spacing, Math.min(Math.abs(last), last - lowest + spacing));
    const allowed = Math.max(aim * size, 1e-20 * spacing, 1e-15 * Math.abs(last));
    if (k < wanted) return allowed;
    // A guard must be exact enough to show that its eigenvalue lies above those wanted. The last has no gap to go by.
    if (k === values.length - 1) return Math.max(allowed, 0.1 * spacing);
    return Math.max(allowed, Math.min(0.3 * (values[k] - last), (k === wanted ? 3e-3 : 3e-2) * spacing));
  };
}

/** Repeatable random vectors, with the same energy in each basis function. */
function noiseOf(system: GalerkinSystem, dimension: Dimension): () => Float64Array {
  let seed = 20_011 + system.degree;
  const degree = system.degree + 2;
  const random = (): number => (seed = (48_271 * seed) % 2_147_483_647) / 2 ** 30 - 1;
  return () =>
    system.variationFromPolynomial({
      dimension,
      degree,
      coefficients: new Float64Array(polynomialSize(dimension, degree)).map(random),
    });
}
