import type { Coordinate, Domain, Expression, VectorExpression } from '@ellipsa/core';

/** The distance from the origin at the angle `theta`. */
export type PolarSpec = Expression<'theta'>;

/** The point (x, y) at `t`, which goes once round the outline as it runs from 0 to 2 pi. */
export type CurveSpec = VectorExpression<'t'>;

/** Points [x, y] in order round the outline, in either direction. */
export type PointsSpec = readonly (readonly (number | string)[])[];

/** The distance from the origin at the angle `theta` from the z axis and the azimuth `phi`. */
export type SphericalSpec = Expression<'theta' | 'phi'>;

/** The image of a point (x, y, z) of the unit sphere. */
export type SurfaceSpec = VectorExpression<Coordinate>;

export interface ImprovedSpec {
  /** Whatever a problem's `domain` may be. */
  readonly domain: Readonly<Record<string, unknown>> | Domain;
  /** The degree of the new map, which then keeps the old one's parametrisation of the boundary. */
  readonly degree?: number | string;
}
