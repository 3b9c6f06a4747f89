import type { Points } from '@ellipsa/polar';
import { pointAt, type Point } from './points.js';

export interface Peak {
  readonly value: number;
  /** In the ball. */
  readonly point: Point;
}

/** A smooth function's values at points that cover the closed ball, about `spacing` apart. */
export interface Samples {
  readonly points: Points;
  readonly values: Float64Array;
  readonly spacing: number;
}

const MOST_STARTS = 6;

/** The highest samples that lie apart from each other. */
export function highest({ points, values, spacing }: Samples): { starts: Peak[]; range: number } {
  const { low, high } = rangeOf(values);
  const reach = Math.max(0.15, 2 * spacing);
  const starts: Peak[] = [];
  for (let open = atLeast(values, high - 0.05 * (high - low)); open.length && starts.length < MOST_STARTS;) {
    const top = topOf(values, open);
    starts.push({ value: values[top], point: pointAt(points, top) });
    open = apartFrom(points, top, reach, open);
  }
  return { starts, range: high - low };
}

// Each loop has a small function of its own, which the engine compiles early in a short run.

export function rangeOf(values: Float64Array): { low: number; high: number } {
  let low = Infinity,
    high = -Infinity;
  for (let p = 0; p < values.length; p++) {
    const value = values[p];
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return { low, high };
}

function atLeast(values: Float64Array, bar: number): Int32Array {
  const indices = new Int32Array(values.length);
  let count = 0;
  for (let p = 0; p < values.length; p++) if (values[p] >= bar) indices[count++] = p;
  return indices.subarray(0, count);
}

function topOf(values: Float64Array, indices: Int32Array): number {
  let top = indices[0];
  for (let k = 1; k < indices.length; k++) if (values[indices[k]] > values[top]) top = indices[k];
  return top;
}

/** It overwrites `indices`. */
function apartFrom(
  { 0: x, 1: y, 2: z }: Points,
  centre: number,
  reach: number,
  indices: Int32Array,
): Int32Array {
  const a = x[centre],
    b = y[centre],
    c = z?.[centre];
  let count = 0;
  for (let k = 0; k < indices.length; k++) {
    const p = indices[k];
    const dx = x[p] - a,
      dy = y[p] - b;
    if (dx * dx + dy * dy + (z ? (z[p] - c) ** 2 : 0) > reach * reach) indices[count++] = p;
  }
  return indices.subarray(0, count);
}
