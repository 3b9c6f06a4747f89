import { paddedStride } from '@ellipsa/kernels';

export type Dimension = 2 | 3;

/** Many points or vectors, as one array per axis: `points[axis][p]`. */
export type Points = readonly Float64Array[];

/** A function's values and gradient at many points: `values[p]` and `gradient[axis][p]`. */
export interface Field {
  readonly values: Float64Array;
  readonly gradient: Points;
}

/** `axes` arrays of `count` zeros. */
export function zeroPoints(axes: number, count: number): Float64Array[] {
  const stride = count < 256 ? count : paddedStride(count);
  const all = new Float64Array(axes * stride);
  const arrays: Float64Array[] = [];
  for (let axis = 0; axis < axes; axis++) arrays.push(all.subarray(axis * stride, axis * stride + count));
  return arrays;
}
