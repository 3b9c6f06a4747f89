import type { Points } from '@ellipsa/polar';
import { combine } from '../outline/whitening.js';
import { findCorners } from '../plane/corners.js';
import type { Corner } from '../plane/corners.js';
import { chord, distancesAlong, lookUp, perimeter, select, turns, whitenPolygon } from '../plane/polygon.js';
import type { Cornered } from '../plane/rounding.js';
import { derivative, expand, sample, TURN } from '../plane/series.js';
import type { Choice } from './choose-fit.js';
import { CLEAN } from './condense.js';

/** Where points turn by more than their noise explains, and by `contrast` times as much as beside. */
export function cornersAmong(data: Points, noise: number, contrast = data[0].length < 24 ? 20 : 2): Corner[] {
  const spacing = Math.min(30 * noise, 0.2);
  const side = Math.max(spacing, perimeter(data) / data[0].length);
  return findCorners(data, data, spacing, 0.1 + Math.min(0.6, (12 * noise) / side), contrast);
}

/** Whether a fit bears out suspected corners: it cannot follow them, or only by bending within the noise. */
export function showsCorners({ fit, explains }: Choice, points: Points): boolean {
  if (!explains) return true;
  const whitening = whitenPolygon(points);
  if (!whitening) return true;
  const velocity = derivative(combine(whitening.forward, fit.series));
  const [[dx, dy], [ddx, ddy]] = [sample(velocity, 1024), sample(derivative(velocity), 1024)];
  const radii = dx.map((_, i) => Math.hypot(dx[i], dy[i]) ** 3 / Math.abs(dx[i] * ddy[i] - dy[i] * ddx[i]));
  if (Math.min(...radii) < Math.max(1e-4, Math.min(0.1, (4 * fit.typical) / whitening.width))) return true;

  // One long side among short ones is meant to be straight, even if an arc would complete the curve.
  const { parameters } = fit;
  const count = parameters.length;
  const middles = parameters.map(
    (t, i) => (t + (i + 1 < count ? parameters[i + 1] : parameters[0] + TURN)) / 2,
  );
  const [x, y] = expand(fit.series, middles).position;
  const middle = (axis: number, i: number): number => (points[axis][i] + points[axis][(i + 1) % count]) / 2;
  return x.some((_, i) => Math.hypot(x[i] - middle(0, i), y[i] - middle(1, i)) > 0.2);
}

/** The polygon through the points, or through the `condensed` ones if they are noisy. */
export function polygonThrough(
  data: Points,
  condensed: Points,
  corners: readonly Corner[],
  noise: number,
): Cornered {
  const polygon = noise < CLEAN ? data : condensed;
  const count = polygon[0].length;
  const distances = distancesAlong(polygon);
  const parameters = distances.map((distance) => (TURN * distance) / distances[count]);
  const closed = select(
    polygon,
    Array.from(distances, (_, i) => i % count),
  );
  const curve = (at: Float64Array): Points =>
    closed.map((values) => at.map((t) => lookUp(parameters, values, t)));
  const sharp = corners.map(({ point, vertex }) =>
    polygon === data ? vertex : nearestVertex(polygon, point),
  );
  const whitening = whitenPolygon(polygon);
  const whitened = whitening ? combine(whitening.forward, polygon) : polygon;
  const vertices = { whitened, parameters: parameters.subarray(0, count) };

  // Between corners the outline may be curved, and then it bulges beyond each side by side * turn / 8.
  const angles = turns(polygon).map(Math.abs);
  for (const vertex of sharp) angles[vertex] = 0;
  let bulge = 0;
  for (let i = 0; i < count; i++) {
    const next = (i + 1) % count;
    bulge = Math.max(bulge, (chord(polygon, i, next) * Math.min(angles[i], angles[next])) / 8);
  }
  return { curve, vertices, sharp, uncertainty: bulge + (polygon === data ? 0 : 3 * noise) };
}

function nearestVertex([x, y]: Points, [a, b]: readonly number[]): number {
  const distance = (i: number): number => Math.hypot(x[i] - a, y[i] - b);
  return x.reduce((best, _, i) => (distance(i) < distance(best) ? i : best), 0);
}
