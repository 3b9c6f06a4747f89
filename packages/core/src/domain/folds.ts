import { EllipsaError, formatPoint, type Path } from '../errors.js';
import { maxAbs, scaled, sum } from '../numerics/arrays.js';
import { rangeOf, type Peak } from '../numerics/highest.js';
import { maximise } from '../numerics/maximise.js';
import type { Point } from '../numerics/points.js';
import type { Chart } from './chart.js';
import { invertJacobian } from './invert-jacobian.js';
import type { Survey } from './survey.js';

/** The sign of det J, after checking that it has just one. */
export function orientationOf(chart: Chart, survey: Survey, path: Path): 1 | -1 {
  const { determinant } = survey;
  const orientation = sum(determinant) < 0 ? -1 : 1;
  const largest = maxAbs(determinant);
  const { low, high } = rangeOf(determinant);
  const least = orientation > 0 ? low : -high;
  // A zero between the samples shows as a dip in them, and a polynomial can only bend so fast: by Bernstein's
  // inequality, in proportion to half its range. That range may in turn pass the samples' by the same share.
  const bends = chart.degree === undefined ? Infinity : chart.dimension * (chart.degree - 1);
  const share = (bends * survey.spacing) ** 2 / 2;
  const dip = share < 0.2 ? ((share / (1 - share)) * (high - low)) / 2 : 0.2 * largest;
  if (least > dip + 1e-12 * largest) return orientation;
  const { value, point } = extremeDeterminant(chart, survey, -orientation, -1e-12 * largest);
  if (-value > 1e-12 * largest) return orientation;
  throw foldError(point, -value < -1e-12 * largest, path);
}

/** The maximum of sign det J. */
export function extremeDeterminant(chart: Chart, survey: Survey, sign: number, floor?: number): Peak {
  return maximise(
    (points) => scaled(sign, invertJacobian(chart.at(points).jacobian).determinant),
    {
      points: survey.ball,
      values: scaled(sign, survey.determinant),
      spacing: survey.spacing,
    },
    floor,
  );
}

export function foldError(point: Point, changesSign: boolean, path: Path): EllipsaError {
  const place = `the point ${formatPoint(point)} of the unit ${point.length === 2 ? 'disk' : 'ball'}`;
  const fault = changesSign
    ? `The map folds over itself: det J changes sign, and has the wrong one at ${place}.`
    : `The map collapses: det J is zero at ${place}.`;
  return new EllipsaError(
    'not-one-to-one',
    `${fault} A map must be one-to-one, with det J nowhere zero. Change it, or give only the domain's outline.`,
    { path },
  );
}
