import type { BasisChange } from '@ellipsa/core';

/** For each degree n, the cosines and then the sines of the 2 (n + 1) multiples of h, times sqrt(2 / (n + 1)). */
const circles: Float64Array[] = [];

/**
 * On the circle, U_n(cos(t - kh)) is the sum of exp(i m (t - kh)) over m = -n, -n + 2, ..., n. So the block of
 * degree n is a real discrete Fourier matrix, with rows cos(m k h) and sin(m k h).
 */
export function ridgeRotation(degree: number): Pick<BasisChange, 'apply' | 'transpose'> {
  for (let n = circles.length; n <= degree; n++) {
    const angles = Array.from({ length: 2 * (n + 1) }, (_, j) => (j * Math.PI) / (n + 1));
    circles.push(
      Float64Array.from(
        [...angles.map(Math.cos), ...angles.map(Math.sin)],
        (x) => x * Math.sqrt(2 / (n + 1)),
      ),
    );
  }
  return {
    apply: (vector) => rotate(degree, vector, false),
    transpose: (vector) => rotate(degree, vector, true),
  };
}

function rotate(degree: number, vector: Float64Array, transposed: boolean): Float64Array {
  const out = new Float64Array(vector.length);
  for (let n = 0, first = 0; n <= degree; first += ++n) {
    const circle = circles[n];
    const period = 2 * (n + 1);
    for (let m = n % 2, row = first; m <= n; row += m ? 2 : 1, m += 2) {
      const scale = m ? 1 : Math.SQRT1_2;
      let cos = transposed ? scale * vector[row] : 0;
      let sin = transposed && m ? vector[row + 1] : 0;
      for (let k = first, turn = 0; k <= first + n; k++) {
        if (transposed) out[k] += cos * circle[turn] + sin * circle[period + turn];
        else {
          cos += vector[k] * circle[turn];
          sin += vector[k] * circle[period + turn];
        }
        turn += turn + m < period ? m : m - period;
      }
      if (transposed) continue;
      out[row] = scale * cos;
      if (m) out[row + 1] = sin;
    }
  }
  return out;
}
