import { ballRule, modesOf, nodesOf, polynomialSize, project, sphereRule, toJacobi } from '@ellipsa/polar';
import type { Dimension, Field, Points } from '@ellipsa/polar';
import { EllipsaError } from '../errors.js';
import type { Basis } from '../interfaces/basis.js';
import { maxAbs } from '../numerics/arrays.js';
import { invertDense } from '../numerics/dense.js';

/** The functions of one degree as sparse rows of coefficients. Row i is from `starts[i]` up to `starts[i + 1]`. */
export interface Block {
  /** The index of its first function, which is also its first column of that degree. */
  readonly first: number;
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly values: Float64Array;
  /** The inverse of its square part. An orthogonal block has none, and no columns of lower degree. */
  readonly inverse?: readonly Float64Array[];
}

/** Degrees share a rule in groups of this many, so that few transforms are planned. */
const GROUP = { 2: 16, 3: 4 };
const POINTS_PER_CALL = 512;

/** An orthonormal basis's functions of one degree, in the orthonormal polar ones. Their values on the sphere decide it. */
export function orthogonalBlock(basis: Basis, dimension: Dimension, degree: number): Block {
  const top = GROUP[dimension] * Math.ceil((degree + 1) / GROUP[dimension]) - 1;
  const rule = sphereRule(dimension, top + 1);
  // The rule lists each node twice.
  const nodes = nodesOf(rule).points.map((axis) => axis.filter((_, p) => p % 2 === 0));
  const { harmonic, harmonics } = modesOf(dimension, degree);
  const sources = harmonics.filter((i) => (degree - harmonic[i]) % 2 === 0);
  const first = polynomialSize(dimension, degree - 1);
  const scale = 1 / Math.sqrt(2 * degree + dimension);
  const doubled = new Float64Array(2 * nodes[0].length);
  const rows = valuesOf(basis.evaluate.bind(basis), degree, nodes).map((values) => {
    for (let p = 0; p < doubled.length; p++) doubled[p] = values[p >> 1];
    const { coefficients } = project(doubled, rule, top);
    const row = new Float64Array(sources.length);
    let square = 0;
    for (let j = 0; j < row.length; j++) square += (row[j] = scale * coefficients[sources[j]]) ** 2;
    if (Math.abs(square - 1) < 1e-8) return row;
    throw faulty(
      `is declared orthonormal, but a function of degree ${degree} has a squared norm near ${square.toPrecision(4)}`,
    );
  });
  return compress(rows, first, first);
}

/** Any basis's functions of one degree: in the orthonormal polar basis, or in the bubbles if they vanish. */
export function triangularBlock(
  basis: Basis,
  dimension: Dimension,
  degree: number,
  vanishing: boolean,
): Block {
  const top = GROUP[dimension] * Math.ceil((degree + 3) / GROUP[dimension]) - 1;
  const rule = ballRule(dimension, top + 1);
  const { bubbles, level } = modesOf(dimension, top);
  const [first, size] = [polynomialSize(dimension, degree - 1), polynomialSize(dimension, degree)];
  const evaluate = ((vanishing && basis.evaluateVanishing) || basis.evaluate).bind(basis);
  const rows = valuesOf(evaluate, degree, nodesOf(rule).points).map((values) => {
    const polynomial = project(values, rule, top);
    const all = vanishing
      ? Float64Array.from(bubbles, (i) => polynomial.coefficients[i])
      : toJacobi(polynomial).map((c, i) => c / Math.sqrt(2 * (level[i] + 1)));
    if (!(maxAbs(all.subarray(size)) <= 1e-8 * maxAbs(all)))
      throw faulty(`has a function of degree ${degree} that is no polynomial of that degree`);
    return all.subarray(0, size);
  });
  const scales = rows.map((row) => 1 / maxAbs(row.subarray(first)));
  const inverse = invertDense(rows.map((row, i) => row.subarray(first).map((x) => scales[i] * x)));
  if (!inverse) throw faulty(`has functions of degree ${degree} that are linearly dependent, to rounding`);
  return { ...compress(rows, first, 0), inverse: inverse.map((row) => row.map((x, i) => scales[i] * x)) };
}

function valuesOf(
  evaluate: (degree: number, points: Points) => Field[],
  degree: number,
  points: Points,
): Float64Array[] {
  const dimension = points.length as Dimension;
  const count = polynomialSize(dimension, degree) - polynomialSize(dimension, degree - 1);
  const table = Array.from({ length: count }, () => new Float64Array(points[0].length));
  for (let start = 0; start < points[0].length; start += POINTS_PER_CALL) {
    const fields = evaluate(
      degree,
      points.map((axis) => axis.subarray(start, start + POINTS_PER_CALL)),
    );
    if (fields.length !== count)
      throw faulty(`gave ${fields.length} functions of degree ${degree}, where there are ${count}`);
    fields.forEach(({ values }, i) => table[i].set(values, start));
  }
  return table;
}

/** Drops the entries that are only rounding. */
function compress(rows: readonly Float64Array[], first: number, firstColumn: number): Block {
  const starts = new Int32Array(rows.length + 1);
  const [columns, values]: number[][] = [[], []];
  rows.forEach((row, i) => {
    const noise = 3e-14 * maxAbs(row.subarray(first - firstColumn));
    row.forEach((value, j) => {
      if (Math.abs(value) <= noise) return;
      columns.push(firstColumn + j);
      values.push(value);
    });
    starts[i + 1] = values.length;
  });
  return { first, starts, columns: Int32Array.from(columns), values: Float64Array.from(values) };
}

function faulty(fault: string): EllipsaError {
  return new EllipsaError('plugin', `The basis ${fault}.`, { path: ['method', 'basis'] });
}
