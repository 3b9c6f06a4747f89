import { definePlugin, type Field, type Plugin, type Points } from '@ellipsa/core';

/** Monomials, to be replaced by your functions. They grow too ill-conditioned for a high degree. */
export default function myPlugin(): Plugin<'basis', 'my-plugin'> {
  return definePlugin('basis', 'my-plugin', () => ({ dimensions: [2], maxDegree: 16, evaluate }));
}

/** x^(n - k) y^k, for k = 0, ..., n */
function evaluate(n: number, [x, y]: Points): Field[] {
  const term = (factor: number, i: number, j: number): Float64Array =>
    x.map((_, p) => factor && factor * x[p] ** i * y[p] ** j);
  return Array.from({ length: n + 1 }, (_, k) => ({
    values: term(1, n - k, k),
    gradient: [term(n - k, n - k - 1, k), term(k, n - k, k - 1)],
  }));
}
