// A basis plugin: Koornwinder's product basis on the disk. It supplies values and gradients, and core does the rest.
import { definePlugin, type Field, type Plugin, type Points } from '@ellipsa/core';

export default function koornwinder(): Plugin<'basis', 'koornwinder'> {
  return definePlugin('basis', 'koornwinder', () => ({ dimensions: [2], orthonormal: true, evaluate }));
}

/**
 *     phi_(n,k) = C_(n-k)^(k+1)(x) w^(k/2) C_k^(1/2)(y / sqrt(w)),   w = 1 - x^2,   k = 0, ..., n
 *
 * Each Gegenbauer factor C has unit norm for its weight, so the products are orthonormal on the disk.
 */
function evaluate(n: number, [x, y]: Points): Field[] {
  return Array.from({ length: n + 1 }, (_, k) => {
    const [across, along] = [gegenbauer(n - k, k + 1), gegenbauer(k, 1 / 2)];
    const [values, byX, byY] = [0, 1, 2].map(() => new Float64Array(x.length));
    for (let p = 0; p < x.length; p++) {
      const [a, b] = [across(x[p], 1), along(y[p], 1 - x[p] ** 2)];
      values[p] = a.value * b.value;
      byX[p] = a.byT * b.value - 2 * x[p] * a.value * b.byW;
      byY[p] = a.value * b.byT;
    }
    return { values, gradient: [byX, byY] };
  });
}

/** A function of t and w, with its derivatives by both. */
interface Jet {
  readonly value: number;
  readonly byT: number;
  readonly byW: number;
}

/**
 * q_n = w^(n/2) C_n^lambda(t / sqrt(w)), by b_(j+1) q_(j+1) = t q_j - b_j w q_(j-1). This form never divides by w,
 * which is zero at x = 1.
 */
function gegenbauer(n: number, lambda: number): (t: number, w: number) => Jet {
  const b = Array.from({ length: n + 1 }, (_, j) =>
    j ? Math.sqrt((j * (j + 2 * lambda - 1)) / (4 * (j + lambda) * (j + lambda - 1))) : 0,
  );
  // The integral of the weight (1 - t^2)^(lambda - 1/2), for lambda = 1/2 or a whole number.
  let mass = lambda < 1 ? 2 : Math.PI;
  for (let m = 1; m <= lambda; m++) mass *= 1 - 1 / (2 * m);

  return (t, w) => {
    let before: Jet = { value: 0, byT: 0, byW: 0 };
    let q: Jet = { ...before, value: 1 / Math.sqrt(mass) };
    for (let j = 0; j < n; j++) {
      const next = {
        value: (t * q.value - b[j] * w * before.value) / b[j + 1],
        byT: (q.value + t * q.byT - b[j] * w * before.byT) / b[j + 1],
        byW: (t * q.byW - b[j] * (before.value + w * before.byW)) / b[j + 1],
      };
      before = q;
      q = next;
    }
    return q;
  };
}
