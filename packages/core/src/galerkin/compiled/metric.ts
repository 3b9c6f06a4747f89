import type { Term } from '@ellipsa/kernels';
import { add, constant, divide, dot, multiply, operation, subtract } from './terms.js';

type Matrix = readonly (readonly Term[])[];

/**
 * A node's weight, and the upper triangle of weight K A K^T, for the inverse K of the Jacobian. `A` is a scalar, or
 * a matrix's entries row by row. `reference` is the weight on the ball, with the sign of det J.
 */
export function metricOf(
  jacobian: Matrix,
  reference: Term,
  A: readonly Term[],
): { weight: Term; tensor: Term[] } {
  const adjugate = adjugateOf(jacobian);
  const determinant = dot(
    adjugate[0],
    jacobian.map((row) => row[0]),
  );
  const scalar = A.length === 1;
  const scale = multiply(divide(reference, determinant), scalar ? A[0] : constant(1));
  const images = scalar ? adjugate : adjugate.map((k) => rowsOf(A).map((row) => dot(row, k)));
  return {
    weight: multiply(reference, determinant),
    tensor: adjugate.flatMap((k, a) => images.slice(a).map((image) => multiply(scale, dot(k, image)))),
  };
}

/** A term that is positive only where A is symmetric and positive definite. */
export function ellipticity(A: readonly Term[]): Term {
  let rows = rowsOf(A);
  const margins = rows.flatMap((row, i) =>
    row.slice(0, i).map((entry, j) => {
      const slack = multiply(add(row[i], rows[j][j]), constant(1e-12));
      return subtract(slack, operation('abs', subtract(entry, rows[j][i])));
    }),
  );
  // The pivots of Gaussian elimination.
  while (rows.length) {
    const [[pivot, ...top], ...rest] = rows;
    margins.push(pivot);
    rows = rest.map(([first, ...row]) =>
      row.map((entry, j) => subtract(entry, multiply(divide(first, pivot), top[j]))),
    );
  }
  return margins.reduce((a, b) => operation('min', a, b));
}

function rowsOf(entries: readonly Term[]): Matrix {
  const size = Math.sqrt(entries.length);
  return Array.from({ length: size }, (_, i) => entries.slice(i * size, (i + 1) * size));
}

function adjugateOf(m: Matrix): Matrix {
  if (m.length === 2) {
    return [
      [m[1][1], operation('negate', m[0][1])],
      [operation('negate', m[1][0]), m[0][0]],
    ];
  }
  const at = (i: number, j: number): Term => m[i % 3][j % 3];
  return m.map((_, j) =>
    m.map((_, i) =>
      subtract(multiply(at(i + 1, j + 1), at(i + 2, j + 2)), multiply(at(i + 1, j + 2), at(i + 2, j + 1))),
    ),
  );
}
