import {
  differentiate,
  evaluate,
  polynomialSize,
  zeroPoints,
  type Dimension,
  type Field,
  type Points,
  type Polynomial,
} from '@ellipsa/polar';
import { EllipsaError } from '../errors.js';
import type { Basis } from '../interfaces/basis.js';
import { addScaled, contract, dot, maxAbs, product } from '../numerics/arrays.js';
import { rowOf, type Sampler } from './sampler.js';
import type { TrialSpace } from './trial-space.js';

const MOST_BYTES = 2 ** 30;

/** The paper's way: a table of every basis function and its gradient at every node. It serves any rule. */
export function tabulatedSampler(space: TrialSpace, basis: Basis, points: Points): Sampler {
  const { dimension, degree } = space;
  const count = points[0].length;
  checkTableSize(dimension, degree, count);
  const table: Points[] = [];
  for (let k = 0; k <= degree; k++) {
    for (const { values, gradient } of functionsOf(space, basis, k, points))
      table.push([values, ...gradient]);
  }

  const combine = (
    coefficients: Float64Array,
    lift: Polynomial | undefined,
    parts: number,
  ): Float64Array[] => {
    const sums = lift
      ? evaluate(parts > 1 ? [lift, ...differentiate(lift)] : [lift], points)
      : zeroPoints(parts, count);
    table.forEach((row, i) => sums.forEach((total, part) => addScaled(total, coefficients[i], row[part])));
    return sums;
  };
  const derivatives = (coefficients: Float64Array, lift?: Polynomial): Field => {
    const [values, ...gradient] = combine(coefficients, lift, dimension + 1);
    return { values, gradient };
  };
  const transposed = (values: Float64Array, gradient: Points = []): Float64Array =>
    Float64Array.from(table, (row) =>
      [values, ...gradient].reduce((total, part, k) => total + dot(row[k], part), 0),
    );
  const flux = (tensor: Points, { gradient }: Field): Points =>
    gradient.map((_, i) => contract(rowOf(tensor, i), gradient));
  return {
    values: (coefficients, lift) => combine(coefficients, lift, 1)[0],
    largest: (coefficients, lift) => maxAbs(combine(coefficients, lift, 1)[0]),
    derivatives,
    transposed,
    apply(coefficients, tensor, reaction) {
      const field = derivatives(coefficients);
      return transposed(product(reaction, field.values), flux(tensor, field));
    },
    balance: (coefficients, lift, tensor, load) =>
      transposed(load, flux(tensor, derivatives(coefficients, lift))),
  };
}

export function checkTableSize(dimension: Dimension, degree: number, nodes: number): void {
  const bytes = 8 * (dimension + 1) * polynomialSize(dimension, degree) * nodes;
  if (bytes <= MOST_BYTES) return;
  throw new EllipsaError(
    'limit',
    `At degree ${degree} the tables of the basis would take at least ${(bytes / 2 ** 30).toFixed(1)} GB, past the limit ` +
      'of 1 GB. Set a lower degree or maxDegree, or use a polar rule without "tabulate".',
    { path: ['method'] },
  );
}

function functionsOf(space: TrialSpace, basis: Basis, degree: number, points: Points): Field[] {
  if (!space.vanishing) return basis.evaluate(degree, points);
  if (basis.evaluateVanishing) return basis.evaluateVanishing(degree, points);
  const bubble = contract(points, points).map((square) => 1 - square);
  return basis.evaluate(degree, points).map(({ values, gradient }) => ({
    values: product(bubble, values),
    gradient: gradient.map((slope, axis) =>
      addScaled(product(bubble, slope), -2, product(points[axis], values)),
    ),
  }));
}
