// Terms of y_(k+1) = (a t + b) y_k - c y_(k-1), in the form that the kernels take: y_0, then a, b, c for each k.

/** The first `count` Jacobi polynomials P_k^(0,beta)(t). */
export function jacobiTerms(beta: number, count: number): Float64Array {
  const terms = new Float64Array(3 * count + 1);
  terms.set([1, beta / 2 + 1, -beta / 2]);
  for (let k = 1; k < count; k++) {
    const s = 2 * k + beta;
    const divisor = 2 * (k + 1) * (k + beta + 1) * s;
    terms[3 * k + 1] = (s * (s + 1) * (s + 2)) / divisor;
    terms[3 * k + 2] = (-(s + 1) * beta * beta) / divisor;
    terms[3 * k + 3] = (2 * k * (k + beta) * (s + 2)) / divisor;
  }
  return terms;
}

/** The associated Legendre functions of order m and degrees m, m + 1, ..., of unit norm, over (1 - t^2)^(m/2). */
export function legendreTerms(m: number, count: number): Float64Array {
  const terms = new Float64Array(3 * count + 1);
  let square = m + 0.5;
  for (let i = 1; i <= m; i++) square *= 1 - 0.5 / i;
  terms[0] = Math.sqrt(square);
  for (let k = 0, before = 0; k < count; k++) {
    const l = m + k + 1;
    const off = Math.sqrt((l * l - m * m) / (4 * l * l - 1));
    terms[3 * k + 1] = 1 / off;
    terms[3 * k + 3] = before / off;
    before = off;
  }
  return terms;
}

/** The factor that gives cos(m t) and sin(m t) unit norm on the circle. */
export function fourierScale(m: number): number {
  return 1 / Math.sqrt(m ? Math.PI : 2 * Math.PI);
}

/** Fills `values[k]` and `slopes[k]`, the derivatives by t, with y_k and y_k' times `scale`. */
export function runRecurrence(
  terms: Float64Array,
  t: number,
  scale: number,
  values: Float64Array,
  slopes: Float64Array,
): void {
  let y = scale * terms[0],
    before = 0,
    slope = 0,
    slopeBefore = 0;
  for (let k = 0; 3 * k + 1 < terms.length; k++) {
    values[k] = y;
    slopes[k] = slope;
    const a = terms[3 * k + 1],
      c = terms[3 * k + 3];
    const factor = a * t + terms[3 * k + 2];
    const next = factor * y - c * before;
    const nextSlope = factor * slope + a * y - c * slopeBefore;
    before = y;
    y = next;
    slopeBefore = slope;
    slope = nextSlope;
  }
}
