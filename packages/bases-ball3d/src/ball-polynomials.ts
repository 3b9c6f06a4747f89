import type { Field, Points } from '@ellipsa/core';
import { gegenbauer } from './gegenbauer.js';

/**
 *     phi_(n,j,k) = C_(n-j-k)^(j+k+3/2)(x)
 *                   (1 - x^2)^(j/2) C_j^(k+1)(y / sqrt(1 - x^2))
 *                   (1 - x^2 - y^2)^(k/2) C_k^(1/2)(z / sqrt(1 - x^2 - y^2))
 *
 * in lexicographic order of (j, k). With each C of unit norm, the product has unit norm on the ball.
 */
export function ballPolynomials(n: number, [x, y, z]: Points): Field[] {
  const disk = x.map((value) => 1 - value * value);
  const chord = disk.map((value, p) => value - y[p] * y[p]);
  const ones = x.map(() => 1);
  const inner = gegenbauer(n, 0.5, z, chord);
  const middle = inner.map((_, k) => gegenbauer(n - k, k + 1, y, disk));
  const outer = inner.map((_, sum) => gegenbauer(n - sum, sum + 1.5, x, ones)[n - sum]);
  const fields: Field[] = [];
  for (let j = 0; j <= n; j++) {
    for (let k = 0; j + k <= n; k++) {
      const [a, b, c] = [outer[j + k], middle[k][j], inner[k]];
      const [values, byX, byY, byZ] = [0, 1, 2, 3].map(() => new Float64Array(x.length));
      for (let p = 0; p < x.length; p++) {
        const ab = a.value[p] * b.value[p];
        const ac = a.value[p] * c.value[p];
        values[p] = ab * c.value[p];
        byX[p] = a.byT[p] * b.value[p] * c.value[p] - 2 * x[p] * (ac * b.byS[p] + ab * c.byS[p]);
        byY[p] = ac * b.byT[p] - 2 * y[p] * ab * c.byS[p];
        byZ[p] = ab * c.byT[p];
      }
      fields.push({ values, gradient: [byX, byY, byZ] });
    }
  }
  return fields;
}
