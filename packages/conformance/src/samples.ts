import { formatPoint, type Dimension, type Points } from '@ellipsa/core';

/** Numbers in [-1, 1] without a pattern, the same on every run. */
export function sampleVector(size: number, seed = 1): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => Math.sin(seed * 12.9898 + (i + 1) ** 2 * 78.233));
}

/** Points of the closed unit ball: its centre, the ends of its axes, and others inside it and on its boundary. */
export function samplePoints(dimension: Dimension): Float64Array[] {
  const origin = Array<number>(dimension).fill(0);
  const list = [origin, ...origin.flatMap((_, axis) => [origin.with(axis, 1), origin.with(axis, -1)])];
  for (let i = 0; i < 40; i++) {
    const direction = Array.from(sampleVector(dimension, i));
    const scale = Math.min(1, (i + 1) / 30) / Math.hypot(...direction);
    list.push(direction.map((x) => scale * x));
  }
  return origin.map((_, axis) => Float64Array.from(list, (point) => point[axis]));
}

export function pointAt(points: Points, p: number): number[] {
  return points.map((axis) => axis[p]);
}

export function placeOf(points: Points, p: number): string {
  return formatPoint(pointAt(points, p));
}

export function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((total, x, i) => total + x * b[i], 0);
}

export function largest(values: Float64Array): number {
  return values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
}

/** Where two arrays differ most, and by how much. A NaN counts as an infinite gap. */
export function widestGap(a: Float64Array, b: Float64Array): { gap: number; at: number } {
  const gaps = a.map((x, i) => (Number.isNaN(x - b[i]) ? Infinity : Math.abs(x - b[i])));
  const gap = largest(gaps);
  return { gap, at: gaps.indexOf(gap) };
}

/** A number for a message. */
export function shown(value: number, digits = 7): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded && Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}
