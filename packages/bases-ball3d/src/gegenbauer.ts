/** G = s^(j/2) C_j^lambda(t / sqrt(s)) at many points, with its derivatives by t and by s. */
export interface Factor {
  readonly value: Float64Array;
  readonly byT: Float64Array;
  readonly byS: Float64Array;
}

/**
 * For degrees 0 to `degree`, with C of unit norm for the weight (1 - t^2)^(lambda - 1/2), and lambda a multiple of
 * 1/2. The recurrence is homogeneous, so it never divides by s and holds where s is 0.
 */
export function gegenbauer(degree: number, lambda: number, t: Float64Array, s: Float64Array): Factor[] {
  const all = new Float64Array(3 * (degree + 1) * t.length);
  let used = 0;
  const row = (): Float64Array => all.subarray(used, (used += t.length));
  const blank = (): Factor => ({ value: row(), byT: row(), byS: row() });
  let mass = Number.isInteger(lambda) ? Math.PI : 2;
  for (let l = Number.isInteger(lambda) ? 1 : 1.5; l <= lambda; l++) mass *= (l - 0.5) / l;
  const factors = [blank()];
  factors[0].value.fill(1 / Math.sqrt(mass));
  for (let j = 1, offBefore = 0; j <= degree; j++) {
    const off = Math.sqrt((j * (j + 2 * lambda - 1)) / (4 * (j + lambda) * (j + lambda - 1)));
    const [a, c] = [1 / off, offBefore / off];
    const [next, last, before = last] = [blank(), factors[j - 1], factors[j - 2]];
    for (let p = 0; p < t.length; p++) {
      next.value[p] = a * t[p] * last.value[p] - c * s[p] * before.value[p];
      next.byT[p] = a * (t[p] * last.byT[p] + last.value[p]) - c * s[p] * before.byT[p];
      next.byS[p] = a * t[p] * last.byS[p] - c * (s[p] * before.byS[p] + before.value[p]);
    }
    factors.push(next);
    offBefore = off;
  }
  return factors;
}
