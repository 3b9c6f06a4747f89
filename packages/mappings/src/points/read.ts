import type { Reader } from '@ellipsa/core';
import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';

const MOST_POINTS = 100_000;

/** Five points determine an ellipse. */
const FEWEST_POINTS = 5;

/** Checks a list of [x, y]. */
export function readPoints(spec: unknown, reader: Reader): Points {
  if (!Array.isArray(spec)) {
    const hint = typeof spec === 'string' ? ' Only a problem file can name a CSV file.' : '';
    throw reader.error(
      'invalid-value',
      `An outline takes a list of points, such as [[2, 0], [1.4, 0.7], ...].${hint}`,
    );
  }
  const closed = String(spec[0]) === String(spec.at(-1));
  if (spec.length - Number(closed) > MOST_POINTS) {
    const [found, most] = [spec.length, MOST_POINTS].map((count) => count.toLocaleString('en-US'));
    throw reader.error(
      'limit',
      `The outline has ${found} points, and the limit is ${most}. Keep fewer of them.`,
    );
  }
  const points = zeroPoints(2, spec.length);
  for (let i = 0; i < spec.length; i++) {
    const point: unknown = ArrayBuffer.isView(spec[i]) ? Array.from(spec[i]) : spec[i];
    if (!Array.isArray(point))
      throw reader.error('invalid-value', 'A point is a list of 2 numbers, [x, y].', i);
    if (point.length !== 2) {
      throw reader.error(
        'dimension',
        `A point of an outline has 2 coordinates, but this has ${point.length}.`,
        i,
      );
    }
    for (let axis = 0; axis < 2; axis++) {
      points[axis][i] = Number.isFinite(point[axis]) ? point[axis] : reader.number(point[axis], i, axis);
    }
  }
  const distinct = new Set<string>();
  for (let i = 0; i < spec.length && distinct.size < FEWEST_POINTS; i++)
    distinct.add(`${points[0][i]} ${points[1][i]}`);
  if (distinct.size >= FEWEST_POINTS) return points;
  throw reader.error(
    'invalid-value',
    `Too few points: an outline needs at least ${FEWEST_POINTS} different ones, but this has ${distinct.size}.` +
      (distinct.size > 2 ? ' If they are the corners of a polygon, add points along its sides.' : ''),
  );
}
