import { nodesOf, type Grid, type Points } from '@ellipsa/polar';
import type { Path } from '../errors.js';
import type { Rule } from '../interfaces/quadrature.js';
import { contract } from '../numerics/arrays.js';
import { pointAt } from '../numerics/points.js';
import type { Chart } from './chart.js';
import { foldError } from './folds.js';
import { invertJacobian } from './invert-jacobian.js';
import { checkFinite } from './survey.js';

/**
 * The domain at the nodes of a rule. Derivatives on the ball are by the nodes' own coordinates: the grid's for a
 * polar rule, and Cartesian ones for a scattered rule.
 */
export interface Geometry {
  readonly count: number;
  readonly points: Points;
  /** The physical area or volume that each node stands for. */
  readonly weights: Float64Array;
  /** `inverse[a][i]` is the derivative of the own coordinate a by the physical coordinate i. */
  readonly inverse: readonly Points[];
  /** The grid, for a polar rule. */
  readonly grid?: Grid;
}

export function geometryOf(chart: Chart, orientation: number, rule: Rule, path: Path): Geometry {
  const grid = 'points' in rule ? undefined : nodesOf(rule);
  const { points, jacobian } = 'points' in rule ? chart.at(rule.points) : chart.onGrid(rule);
  const reference = 'points' in rule ? rule.weights : nodesOf(rule).orientedWeights;
  const { inverse, determinant: weights } = invertJacobian(jacobian, grid !== undefined);
  for (let p = 0; p < weights.length; p++) {
    const volume = orientation * weights[p];
    weights[p] = volume * reference[p];
    // A scattered rule may have weights of either sign.
    if ((grid ? weights[p] : volume) > 0) continue;
    const ball = 'points' in rule ? rule.points : nodesOf(rule).points;
    checkFinite([...points, weights], ball, 'The map or its derivative', path);
    throw foldError(pointAt(ball, p), volume !== 0, path);
  }
  return { count: weights.length, points, weights, inverse, grid };
}

/** The physical gradient, from derivatives by the coordinates that `inverse` goes with. */
export function physicalGradient(inverse: readonly Points[], derivatives: Points): Points {
  return inverse.map((_, i) =>
    contract(
      inverse.map((row) => row[i]),
      derivatives,
    ),
  );
}
