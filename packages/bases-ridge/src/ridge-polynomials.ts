import type { Field, Points } from '@ellipsa/core';

/**
 *     phi_(n,k) = U_n(x cos kh + y sin kh) / sqrt(pi),   h = pi / (n + 1),   k = 0, ..., n
 *
 * by U_(j+1) = 2t U_j - U_(j-1) and its derivative.
 */
export function ridgePolynomials(n: number, [x, y]: Points): Field[] {
  return Array.from({ length: n + 1 }, (_, k) => {
    const [cos, sin] = [Math.cos((k * Math.PI) / (n + 1)), Math.sin((k * Math.PI) / (n + 1))];
    const [values, byX, byY] = [0, 1, 2].map(() => new Float64Array(x.length));
    for (let p = 0; p < x.length; p++) {
      const t = x[p] * cos + y[p] * sin;
      let u = 1 / Math.sqrt(Math.PI),
        before = 0,
        slope = 0,
        slopeBefore = 0;
      for (let j = 0; j < n; j++) {
        const next = 2 * t * u - before;
        const nextSlope = 2 * u + 2 * t * slope - slopeBefore;
        before = u;
        u = next;
        slopeBefore = slope;
        slope = nextSlope;
      }
      values[p] = u;
      byX[p] = slope * cos;
      byY[p] = slope * sin;
    }
    return { values, gradient: [byX, byY] };
  });
}
