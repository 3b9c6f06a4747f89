import { zeroPoints, type Points } from '@ellipsa/polar';

/** `inverse[j][i][p]` is the derivative of the ball's coordinate j by the physical coordinate i. */
export interface Inverted {
  readonly inverse: readonly Points[];
  readonly determinant: Float64Array;
}

/** `inPlace` overwrites the Jacobian, which saves touching fresh memory on large grids. */
export function invertJacobian(jacobian: readonly Points[], inPlace = false): Inverted {
  const dimension = jacobian.length;
  const determinant = new Float64Array(jacobian[0][0].length);
  const entries = inPlace ? jacobian.flat() : zeroPoints(dimension * dimension, determinant.length);
  (dimension === 2 ? invertPlane : invertSolid)(jacobian, entries, determinant);
  return { inverse: jacobian.map((_, j) => entries.slice(j * dimension, (j + 1) * dimension)), determinant };
}

function invertPlane(jacobian: readonly Points[], out: Points, determinant: Float64Array): void {
  const { 0: j0, 1: j1 } = jacobian[0];
  const { 0: j2, 1: j3 } = jacobian[1];
  const { 0: k0, 1: k1, 2: k2, 3: k3 } = out;
  for (let p = 0; p < determinant.length; p++) {
    const a = j0[p],
      b = j1[p],
      c = j2[p],
      d = j3[p];
    const scale = 1 / (determinant[p] = a * d - b * c);
    k0[p] = scale * d;
    k1[p] = -scale * b;
    k2[p] = -scale * c;
    k3[p] = scale * a;
  }
}

function invertSolid(jacobian: readonly Points[], out: Points, determinant: Float64Array): void {
  const [j0, j1, j2, j3, j4, j5, j6, j7, j8] = jacobian.flat();
  const [k0, k1, k2, k3, k4, k5, k6, k7, k8] = out;
  for (let p = 0; p < determinant.length; p++) {
    const a = j0[p],
      b = j1[p],
      c = j2[p],
      d = j3[p],
      e = j4[p],
      f = j5[p],
      g = j6[p],
      h = j7[p],
      i = j8[p];
    const first = e * i - f * h,
      second = f * g - d * i,
      third = d * h - e * g;
    const scale = 1 / (determinant[p] = a * first + b * second + c * third);
    k0[p] = scale * first;
    k1[p] = scale * (c * h - b * i);
    k2[p] = scale * (b * f - c * e);
    k3[p] = scale * second;
    k4[p] = scale * (a * i - c * g);
    k5[p] = scale * (c * d - a * f);
    k6[p] = scale * third;
    k7[p] = scale * (b * g - a * h);
    k8[p] = scale * (a * e - b * d);
  }
}
