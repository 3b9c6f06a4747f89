import { definePlugin, type Basis, type Plugin } from '@ellipsa/core';
import { differentiate, evaluate, modesOf, polynomialSize } from '@ellipsa/polar';
import type { Dimension, Field, Points } from '@ellipsa/polar';

const same = (vector: Float64Array): Float64Array => vector;

const basis: Basis = {
  dimensions: [2, 3],
  evaluate: (degree, points) => polarFunctions(degree, points, false),
  evaluateVanishing: (degree, points) => polarFunctions(degree + 2, points, true),
  change: () => ({ apply: same, transpose: same, inverse: same, inverseTranspose: same }),
};

/**
 * The default basis, in 2D and 3D: harmonics r^m Y_m, and bubbles (1 - r^2) r^m P_j^(1,b)(2 r^2 - 1) Y_m of unit
 * Dirichlet energy. It is the basis that the fast transforms work in.
 */
export function zernike(): Plugin<'basis', 'zernike'> {
  return definePlugin('basis', 'zernike', () => basis);
}

/** Those of one total degree. Only the tabulated path asks for them. */
function polarFunctions(degree: number, points: Points, bubblesOnly: boolean): Field[] {
  const dimension = points.length as Dimension;
  const { size, radial } = modesOf(dimension, degree);
  const fields: Field[] = [];
  for (let i = polynomialSize(dimension, degree - 1); i < size; i++) {
    if (bubblesOnly && !radial[i]) continue;
    const polynomial = { dimension, degree, coefficients: new Float64Array(size).fill(1, i, i + 1) };
    const [values, ...gradient] = evaluate([polynomial, ...differentiate(polynomial)], points);
    fields.push({ values, gradient });
  }
  return fields;
}
