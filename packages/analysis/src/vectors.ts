export type Vectors = readonly Float64Array[];

/** Over the shorter length, which for polynomials is the same as padding with zeros. */
export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let p = 0, length = Math.min(a.length, b.length); p < length; p++) total += a[p] * b[p];
  return total;
}

/** The inner product of `vector` with each of `others`. Four at a time share its loads. */
export function dots(others: Vectors, vector: Float64Array): Float64Array {
  const result = new Float64Array(others.length);
  let k = 0;
  for (; k + 4 <= others.length; k += 4) {
    const a = others[k],
      b = others[k + 1],
      c = others[k + 2],
      d = others[k + 3];
    let sa = 0,
      sb = 0,
      sc = 0,
      sd = 0;
    for (let p = 0; p < vector.length; p++) {
      const v = vector[p];
      sa += a[p] * v;
      sb += b[p] * v;
      sc += c[p] * v;
      sd += d[p] * v;
    }
    result[k] = sa;
    result[k + 1] = sb;
    result[k + 2] = sc;
    result[k + 3] = sd;
  }
  for (; k < others.length; k++) result[k] = dot(others[k], vector);
  return result;
}

/** target += scale source, over the length of `source`. Returns `target`. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): Float64Array {
  for (let p = 0; p < source.length; p++) target[p] += scale * source[p];
  return target;
}

/** target += sign times the sum of weights[k] vectors[k], all of one length. Returns `target`. */
export function addCombination(
  target: Float64Array,
  sign: number,
  weights: Float64Array,
  vectors: Vectors,
): Float64Array {
  let k = 0;
  for (; k + 4 <= vectors.length; k += 4) {
    const a = vectors[k],
      b = vectors[k + 1],
      c = vectors[k + 2],
      d = vectors[k + 3];
    const wa = sign * weights[k],
      wb = sign * weights[k + 1],
      wc = sign * weights[k + 2],
      wd = sign * weights[k + 3];
    for (let p = 0; p < target.length; p++) target[p] += wa * a[p] + wb * b[p] + (wc * c[p] + wd * d[p]);
  }
  for (; k < vectors.length; k++) addScaled(target, sign * weights[k], vectors[k]);
  return target;
}

/** In place. */
export function rescale(vector: Float64Array, factor: number): Float64Array {
  for (let p = 0; p < vector.length; p++) vector[p] *= factor;
  return vector;
}
