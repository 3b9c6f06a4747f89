import { ballRule, nodesOf, sphereRule, type Points } from '@ellipsa/polar';
import { EllipsaError, formatPoint, type Path } from '../errors.js';
import { concatenate, firstNotFinite } from '../numerics/arrays.js';
import { cover, orderFor } from '../numerics/cover.js';
import { pointAt } from '../numerics/points.js';
import type { Chart, Image } from './chart.js';
import { invertJacobian, type Inverted } from './invert-jacobian.js';

/** A map sampled over the closed ball. Checks, searches and the inverse all start from it. */
export interface Survey extends Image, Inverted {
  readonly ball: Points;
  readonly order: number;
  /** The distance between neighbouring samples in the ball, at most. */
  readonly spacing: number;
  /** The samples on the sphere are those from this index up to the last but one. */
  readonly firstOnSphere: number;
}

const ORDERS = { 2: { least: 24, most: 160 }, 3: { least: 12, most: 36 } };

export function survey(chart: Chart, path: Path): Survey {
  const { dimension, degree = dimension === 2 ? 20 : 10 } = chart;
  const { least, most } = ORDERS[dimension];
  const order = Math.min(most, Math.max(least, orderFor(1.5 * degree)));
  const ball = cover(dimension, order);
  const image = chart.components ? byTransforms(chart, order) : chart.at(ball);
  checkFinite(image.points, ball, 'The map', path);
  checkFinite(image.jacobian.flat(), ball, "The map's derivative", path);
  const firstOnSphere = nodesOf(ballRule(dimension, order)).count;
  return {
    ...image,
    ...invertJacobian(image.jacobian),
    ball,
    order,
    spacing: Math.PI / order,
    firstOnSphere,
  };
}

export function checkFinite(arrays: Points, ball: Points, subject: string, path: Path): void {
  for (const values of arrays) {
    const p = firstNotFinite(values);
    if (p < 0) continue;
    const [place, shape] = [formatPoint(pointAt(ball, p)), ball.length === 2 ? 'disk' : 'ball'];
    throw new EllipsaError(
      'not-finite',
      `${subject} is ${values[p]} at the point ${place} of the unit ${shape}. ` +
        `A map must be smooth on the whole ${shape}, its centre and boundary included.`,
      { path },
    );
  }
}

function byTransforms(chart: Chart, order: number): Image {
  const parts = [ballRule, sphereRule].map((ruleOf): Image => {
    const rule = ruleOf(chart.dimension, order);
    const { points, jacobian } = chart.onGrid(rule);
    return { points, jacobian: jacobian.map((row) => nodesOf(rule).toGradient(row)) };
  });
  parts.push(chart.at(parts[0].points.map(() => Float64Array.of(0))));
  const join = (pick: (part: Image) => Points): Points =>
    pick(parts[0]).map((_, axis) => concatenate(...parts.map((part) => pick(part)[axis])));
  return {
    points: join((part) => part.points),
    jacobian: parts[0].jacobian.map((_, i) => join((part) => part.jacobian[i])),
  };
}
