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
  const all = new Float64Array(axes * count);
  return Array.from({ length: axes }, (_, axis) => all.subarray(axis * count, (axis + 1) * count));
}
