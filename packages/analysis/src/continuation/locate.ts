import { relativeSize } from './corrector.js';
import { between, mix, type Metric } from './place.js';
import type { Settled } from './refiner.js';

/** A point within one step, at the share `s` of the step's length. */
export interface Node {
  readonly s: number;
  readonly point: Settled;
}

/** A node with the value of a smooth function there, and the error in that value. */
export interface Reading extends Node {
  readonly value: number;
  readonly doubt?: number;
}

const MOST_ROUNDS = 7;

/**
 * The point where a function along the branch is zero, between two readings of opposite sign. Each round reads it a
 * little to either side of the estimated zero, and interpolates. So no solve is made at the zero itself, where two
 * branches may meet and Newton's method would be lost.
 */
export async function locateZero(
  ends: readonly [Reading, Reading],
  read: (s: number) => Promise<Reading | undefined>,
  metric: Metric,
  goal: number,
): Promise<Node> {
  const readings = [...ends];
  let best = interpolate(readings, metric);
  for (let round = 0; round < MOST_ROUNDS && (round < 2 || best.error > goal / 10); round++) {
    const { s, width } = best;
    const count = readings.length;
    for (const at of [s - width / 40, s + width / 40]) {
      const isNew = readings.every((reading) => Math.abs(reading.s - at) > width / 200);
      const reading = isNew ? await read(at) : undefined;
      if (reading) readings.push(reading);
    }
    if (readings.length === count) break;
    const next = interpolate(
      readings.sort((a, b) => a.s - b.s),
      metric,
    );
    // Once noise outweighs what a narrower bracket gains, the earlier estimate stands.
    if (round >= 2 && next.error > best.error && next.width < width / 10) break;
    best = next;
  }
  return { s: best.s, point: { ...best.point, error: Math.max(best.point.error, best.error) } };
}

/** By the cubic through the four readings nearest the change of sign. The quadratic through three shows its error. */
function interpolate(readings: readonly Reading[], metric: Metric): Node & { width: number; error: number } {
  const closeness = (k: number): number =>
    Math.min(Math.abs(readings[k].value), Math.abs(readings[k + 1].value));
  const gaps = readings.slice(1).map((_, k) => k);
  // A zero that lies within rounding of an end may fall just outside.
  const index =
    gaps.find((k) => readings[k].value < 0 !== readings[k + 1].value < 0) ??
    gaps.reduce((a, b) => (closeness(b) < closeness(a) ? b : a));
  const [left, right] = [readings[index], readings[index + 1]];
  const middle = (left.s + right.s) / 2;
  const others = readings
    .filter((reading) => reading !== left && reading !== right)
    .sort((a, b) => Math.abs(a.s - middle) - Math.abs(b.s - middle));
  const [cubic, quadratic] = [2, 1].map((more) => {
    const used = [left, right, ...others.slice(0, Math.min(more, others.length - 2 + more))];
    const valueAt = (s: number): number =>
      lagrange(used, s).reduce((sum, w, k) => sum + w * used[k].value, 0);
    const s = bisect(valueAt, left.s, right.s);
    return {
      s,
      place: mix(
        lagrange(used, s),
        used.map(({ point }) => point),
      ),
    };
  });
  const sizeOf = (from: Settled | typeof cubic.place, to: typeof from): number =>
    relativeSize(between(from, to), cubic.place, metric);
  const across = sizeOf(left.point, right.point);
  const blur = Math.max(left.doubt ?? 0, right.doubt ?? 0) / Math.abs(right.value - left.value) || 0;
  const degree = Math.max(left.point.degree, right.point.degree);
  const error = Math.max(left.point.error, right.point.error, across * blur);
  return {
    s: cubic.s,
    point: { ...cubic.place, degree, error },
    width: right.s - left.s,
    error: others.length ? sizeOf(quadratic.place, cubic.place) : across,
  };
}

function lagrange(nodes: readonly Node[], s: number): number[] {
  return nodes.map((a) =>
    nodes.reduce((weight, b) => (a === b ? weight : (weight * (s - b.s)) / (a.s - b.s)), 1),
  );
}

/** The zero of `f` in an interval, or the end at which it is smaller. */
function bisect(f: (s: number) => number, low: number, high: number): number {
  const isNegative = f(low) < 0;
  if (f(high) < 0 === isNegative) return Math.abs(f(low)) < Math.abs(f(high)) ? low : high;
  for (let count = 0; count < 60; count++) {
    const middle = (low + high) / 2;
    if (f(middle) < 0 === isNegative) low = middle;
    else high = middle;
  }
  return low;
}
