export interface LineRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/**
 * The Gauss rule on [-1, 1] for the weight (1 - t)^alpha (1 + t)^beta, with a whole alpha. Nodes descend.
 * Newton's method from asymptotic guesses, with the zeros already found divided out.
 */
export function gaussJacobi(count: number, alpha: number, beta: number): LineRule {
  // The orthonormal polynomials satisfy t p_k = off[k + 1] p_(k+1) + diagonal[k] p_k + off[k] p_(k-1).
  const diagonal = new Float64Array(count);
  const off = new Float64Array(count + 1);
  for (let k = 0; k < count; k++) {
    const s = 2 * k + alpha + beta;
    const n = k + 1;
    diagonal[k] = k ? (beta * beta - alpha * alpha) / (s * (s + 2)) : (beta - alpha) / (s + 2);
    off[n] =
      (2 / (s + 2)) * Math.sqrt((n * (n + alpha) * (n + beta) * (n + alpha + beta)) / ((s + 1) * (s + 3)));
  }
  let mass = 2 ** (alpha + beta + 1) / (beta + 1);
  for (let i = 1; i <= alpha; i++) mass *= i / (beta + 1 + i);

  const nodes = new Float64Array(count);
  const weights = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    let t = Math.cos((Math.PI * (i + 0.75 + alpha / 2)) / (count + (alpha + beta + 1) / 2));
    for (let round = 0, step = 1; round < 100; round++) {
      let p = 1,
        pBefore = 0,
        slope = 0,
        slopeBefore = 0,
        squares = 0;
      for (let k = 0; k < count; k++) {
        squares += p * p;
        const next = ((t - diagonal[k]) * p - off[k] * pBefore) / off[k + 1];
        const nextSlope = (p + (t - diagonal[k]) * slope - off[k] * slopeBefore) / off[k + 1];
        pBefore = p;
        p = next;
        slopeBefore = slope;
        slope = nextSlope;
      }
      weights[i] = mass / squares;
      if (Math.abs(step) < 1e-12) break;
      for (let j = 0; j < i; j++) slope -= p / (t - nodes[j]);
      step = p / slope;
      t -= step;
    }
    nodes[i] = t;
  }
  return { nodes, weights };
}
