import { zeroPoints, type Dimension, type Points } from '@ellipsa/polar';
import { EllipsaError } from '../errors.js';

/** One point's coordinates. */
export type Point = readonly number[];

export const COORDINATES = ['x', 'y', 'z'];

export function pointAt(points: Points, index: number): number[] {
  return points.map((axis) => axis[index]);
}

export function fromList(list: readonly ArrayLike<number>[], dimension: Dimension): Points {
  const points = zeroPoints(dimension, list.length);
  for (let p = 0; p < list.length; p++) {
    const point = list[p];
    if (point?.length !== dimension) {
      throw new EllipsaError(
        'dimension',
        `A point of this domain is a list of ${dimension} numbers, but found ${JSON.stringify(point)}.`,
      );
    }
    for (let axis = 0; axis < dimension; axis++) points[axis][p] = point[axis];
  }
  return points;
}

/** The points with these indices. */
export function select(points: Points, indices: ArrayLike<number>): Points {
  const chosen = zeroPoints(points.length, indices.length);
  points.forEach((axis, i) => {
    const target = chosen[i];
    for (let k = 0; k < indices.length; k++) target[k] = axis[indices[k]];
  });
  return chosen;
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(...a.map((x, axis) => x - b[axis]));
}

/** Arrays by name: `{ x, y }` for the prefix '', and `{ ux, uy }` for 'u'. */
export function named(prefix: string, vectors: Points): Record<string, Float64Array> {
  return Object.fromEntries(vectors.map((values, axis) => [prefix + COORDINATES[axis], values]));
}

/** The length of the unit circle, or the area of the unit sphere. */
export function sphereArea(dimension: Dimension): number {
  return 2 * (dimension - 1) * Math.PI;
}

export function ballVolume(dimension: Dimension): number {
  return sphereArea(dimension) / dimension;
}
