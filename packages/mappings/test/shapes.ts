import { zernike } from '@ellipsa/bases-zernike';
import { createPipeline } from '@ellipsa/core';
import { expressions } from '@ellipsa/expressions';
import { newton } from '@ellipsa/solvers-newton';
import { mappings } from '../src/index.js';

const { cos, sin, PI } = Math;

export const pipeline = createPipeline([zernike(), mappings(), newton(), expressions()]);

/** Solves -Lap u = 1. */
export const torsion = (domain, tolerance = 1e-8) =>
  pipeline.solve({ domain, equation: { f: 1 }, tolerance });

/** The error with which a domain is refused. */
export const refusal = (domain) =>
  pipeline.domain(domain).then(
    () => Promise.reject(new Error('The domain was accepted.')),
    (error) => error,
  );

export const codes = ({ warnings }) => warnings.map(({ code }) => code);

export const radial = (radius) => (t) => [radius(t) * cos(t), radius(t) * sin(t)];
export const ellipse = (t) => [2 * cos(t), sin(t)];
export const kite = (t) => [cos(t) + 0.65 * cos(2 * t) - 0.65, 1.5 * sin(t)];
export const starfish = radial((t) => 1 + 0.3 * cos(5 * t));

export const along = (curve, count) => Array.from({ length: count }, (_, i) => curve((2 * PI * i) / count));

/** `count` points on each side of a polygon. */
export const polygon = (vertices, count) =>
  vertices.flatMap((from, i) => {
    const to = vertices[(i + 1) % vertices.length];
    return Array.from({ length: count }, (_, k) => from.map((x, axis) => x + ((to[axis] - x) * k) / count));
  });

/** A Lehmer generator of numbers in (0, 1). */
export function random(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}

/** The largest distance from points to a plane domain's boundary, by a search that knows only `domain.map`. */
export function distanceToBoundary(domain, points) {
  const at = (angles) => domain.map([angles.map(cos), angles.map(sin)]);
  const coarse = Float64Array.from({ length: 2048 }, (_, i) => (PI * i) / 1024);
  const [x, y] = at(coarse);
  let angles = Float64Array.from(points, ([a, b]) => {
    const squares = x.map((_, i) => (x[i] - a) ** 2 + (y[i] - b) ** 2);
    return coarse[squares.indexOf(Math.min(...squares))];
  });
  const distances = (where) => {
    const [X, Y] = at(where);
    return X.map((_, p) => Math.hypot(X[p] - points[p][0], Y[p] - points[p][1]));
  };
  for (let step = PI / 2048; step > 1e-15; step /= 2) {
    const [left, here, right] = [-step, 0, step].map((by) => distances(angles.map((t) => t + by)));
    angles = angles.map(
      (t, p) => t + (here[p] <= Math.min(left[p], right[p]) ? 0 : left[p] < right[p] ? -step : step),
    );
  }
  return Math.max(...distances(angles));
}
