import { EllipsaError, type Domain, type Point } from '@ellipsa/core';
import { typeset } from '../svg/text.js';

export interface Plane {
  readonly normal: Point;
  /** A point of the plane. By default, the image of the ball's centre. */
  readonly point?: Point;
}

/** Coordinates (s, t) in a plane: the physical point is origin + s axes[0] + t axes[1]. */
export interface PlaneCoordinates {
  readonly origin: Point;
  /** Orthonormal. */
  readonly axes: readonly [Point, Point];
  /** What to call s and t. */
  readonly labels: readonly [string, string];
}

export interface PlacedPlane extends PlaneCoordinates {
  /** Of unit length. */
  readonly normal: Point;
  readonly name: string;
}

/** Those of Atkinson, Chien and Hansen. */
export const DEFAULT_PLANES: readonly Plane[] = [
  { normal: [0, 0, 1] },
  { normal: [0, 1, 0] },
  { normal: [1, 0, 0] },
  { normal: [1, 1, 1] },
];

const NAMES = ['x', 'y', 'z'];

/** A plane across an axis keeps the other two coordinates. In any other, s is level and t climbs. */
export function place(plane: Plane, domain: Domain): PlacedPlane {
  const isVector = (vector: Point): boolean => vector?.length === 3 && vector.every(Number.isFinite);
  if (!isVector(plane?.normal) || !plane.normal.some(Boolean) || (plane.point && !isVector(plane.point))) {
    throw new EllipsaError(
      'invalid-value',
      'A plane has a normal of three numbers, not all zero, and may have a point, as in ' +
        `{ normal: [0, 0, 1], point: [0, 0, 0.5] }, but found ${JSON.stringify(plane)}.`,
    );
  }
  const point = plane.point ?? centreOf(domain);
  const normal = unit(plane.normal);
  if (normal.filter(Boolean).length === 1) {
    const across = normal.findIndex(Boolean);
    const [a, b] = [0, 1, 2].filter((axis) => axis !== across);
    const along = (axis: number): Point => NAMES.map((_, i) => Number(i === axis));
    return {
      normal,
      origin: point.map((x, axis) => (axis === across ? x : 0)),
      axes: [along(a), along(b)],
      labels: [NAMES[a], NAMES[b]],
      name: `${NAMES[across]} = ${typeset(point[across])}`,
    };
  }
  const [nx, ny, nz] = normal;
  const s = unit([-ny, nx, 0]);
  const t = [-nz * s[1], nz * s[0], nx * s[1] - ny * s[0]];
  return {
    normal,
    origin: point,
    axes: [s, t],
    labels: [`s, along ${tuple(s, 2)}`, `t, along ${tuple(t, 2)}`],
    name: `normal ${tuple(plane.normal, 4)}, through ${tuple(point, 12)}`,
  };
}

/** The image of the ball's centre, rounded to a thousandth of the domain's width so that it reads well. */
function centreOf(domain: Domain): Point {
  const { min, max } = domain.bounds;
  return domain.map(NAMES.map(() => Float64Array.of(0))).map(([x], axis) => {
    const step = 10 ** Math.floor(Math.log10(1e-3 * (max[axis] - min[axis])));
    return Number((Math.round(x / step) * step).toPrecision(15));
  });
}

function unit(vector: Point): Point {
  const length = Math.hypot(...vector);
  return vector.map((x) => x / length);
}

function tuple(vector: Point, digits: number): string {
  return `(${vector.map((x) => typeset(x, digits)).join(', ')})`;
}
