import type { Dimension, Points, PolarRule } from '@ellipsa/polar';

/** A family of quadrature rules on the unit ball. */
export interface Quadrature {
  readonly dimensions: readonly Dimension[];
  /** The rule of order q. It must integrate polynomials of degree 2q - 1 exactly. */
  rule(dimension: Dimension, order: number): Rule;
}

/** A product of radii and angles gets the fast transforms; any other rule takes the tabulated path. */
export type Rule = PolarRule | ScatteredRule;

export interface ScatteredRule {
  readonly points: Points;
  readonly weights: Float64Array;
}
