// V8 throws away the compiled code of a closure at each full garbage collection, so loops over a grid live here and
// not in the callbacks of `map` and `reduce`.
import type { VectorMap } from '../interfaces/nonlinear-solver.js';

/** max |v|, or NaN if an entry is. */
export function maxAbs(values: Float64Array): number {
  let largest = 0;
  for (let p = 0; p < values.length; p++) {
    const size = Math.abs(values[p]);
    if (!(size <= largest)) {
      if (size !== size) return NaN;
      largest = size;
    }
  }
  return largest;
}

export function sum(values: Float64Array): number {
  let total = 0;
  for (let p = 0; p < values.length; p++) total += values[p];
  return total;
}

export function sumAbs(values: Float64Array): number {
  let total = 0;
  for (let p = 0; p < values.length; p++) total += Math.abs(values[p]);
  return total;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let p = 0; p < a.length; p++) total += a[p] * b[p];
  return total;
}

export function scaled(factor: number, values: Float64Array): Float64Array {
  return addScaled(new Float64Array(values.length), factor, values);
}

/** target += scale source, over the length of `source`. Returns `target`. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): Float64Array {
  for (let p = 0; p < source.length; p++) target[p] += scale * source[p];
  return target;
}

/** target += a b, entry by entry. Returns `target`. */
export function addProduct(target: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let p = 0; p < target.length; p++) target[p] += a[p] * b[p];
  return target;
}

/** scale a b, entry by entry. */
export function product(a: Float64Array, b: Float64Array, scale = 1): Float64Array {
  const result = new Float64Array(a.length);
  for (let p = 0; p < a.length; p++) result[p] = scale * a[p] * b[p];
  return result;
}

/** The sum over k of left[k] right[k], entry by entry. */
export function contract(left: readonly Float64Array[], right: readonly Float64Array[]): Float64Array {
  const result = product(left[0], right[0]);
  for (let k = 1; k < left.length; k++) addProduct(result, left[k], right[k]);
  return result;
}

/** The index of the first entry that is NaN or infinite, or -1. */
export function firstNotFinite(values: Float64Array): number {
  for (let p = 0; p < values.length; p++) if (values[p] - values[p] !== 0) return p;
  return -1;
}

/** The values, with 0 for any that is not finite. */
export function finitePart(values: Float64Array): Float64Array {
  return firstNotFinite(values) < 0 ? values : values.map((x) => (Number.isFinite(x) ? x : 0));
}

export function equal(a: Float64Array, b: Float64Array): boolean {
  for (let p = 0; p < a.length; p++) if (a[p] !== b[p]) return false;
  return a.length === b.length;
}

/** A function that may be lent an array for its result, as a map that takes one only by `into`. */
export function vectorMap(into: (vector: Float64Array, spare?: Float64Array) => Float64Array): VectorMap {
  return Object.assign((vector: Float64Array) => into(vector), { into });
}

export function concatenate(...parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}
