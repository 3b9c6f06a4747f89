import { differentiate, evaluatorOf, nodesOf, transformOf } from '@ellipsa/polar';
import type { Dimension, Points, PolarRule, Polynomial, Team } from '@ellipsa/polar';
import type { PointwiseMap } from '../interfaces/mapping.js';
import { exactComponents } from './fit-map.js';

/** Images, and `jacobian[i][j][p]`: the derivative of coordinate i by coordinate j at point p. */
export interface Image {
  readonly points: Points;
  readonly jacobian: readonly Points[];
}

/** A map with its derivatives, however it was given. */
export interface Chart {
  readonly dimension: Dimension;
  /** If it is a polynomial. */
  readonly degree?: number;
  readonly components?: readonly Polynomial[];
  map(points: Points): Points;
  at(points: Points): Image;
  /** At a rule's nodes, with derivatives by the grid's own coordinates, which are the caller's own. */
  onGrid(rule: PolarRule): Image;
  /** The same, one physical coordinate at a time: its values, then its derivatives. `visit` must copy what it needs. */
  eachOnGrid(rule: PolarRule, team: Team | undefined, visit: (axis: number, field: Points) => void): void;
}

export function pointwiseChart(map: PointwiseMap, jacobian: (points: Points) => readonly Points[]): Chart {
  const at = (points: Points): Image => ({ points: map.evaluate(points), jacobian: jacobian(points) });
  const onGrid = (rule: PolarRule): Image => {
    const grid = nodesOf(rule);
    const image = at(grid.points);
    return { points: image.points, jacobian: image.jacobian.map((row) => grid.toDerivatives(row)) };
  };
  let polynomial: { chart?: Chart } | undefined;
  return {
    dimension: map.dimension,
    degree: map.degree,
    map: (points) => map.evaluate(points),
    at,
    onGrid,
    eachOnGrid(rule, team, visit) {
      if (!polynomial) {
        const components = exactComponents(map);
        polynomial = { chart: components && polynomialChart(components) };
      }
      if (polynomial.chart) return polynomial.chart.eachOnGrid(rule, team, visit);
      const { points, jacobian } = onGrid(rule);
      points.forEach((values, axis) => visit(axis, [values, ...jacobian[axis]]));
    },
  };
}

export function polynomialChart(components: readonly Polynomial[]): Chart {
  const { dimension } = components[0];
  const degree = Math.max(...components.map((component) => component.degree));
  let withDerivatives: ((points: Points) => Points) | undefined;
  return {
    dimension,
    degree,
    components,
    map: evaluatorOf(components),
    at(points) {
      withDerivatives ??= evaluatorOf([...components, ...components.flatMap(differentiate)]);
      const all = withDerivatives(points);
      const row = (i: number): Points => all.slice(i * dimension, (i + 1) * dimension);
      return { points: row(0), jacobian: components.map((_, i) => row(i + 1)) };
    },
    onGrid(rule) {
      const transform = transformOf(degree, rule);
      const fields = components.map(({ coefficients }) => transform.derivatives(coefficients));
      return { points: fields.map(({ values }) => values), jacobian: fields.map(({ gradient }) => gradient) };
    },
    eachOnGrid(rule, team, visit) {
      const transform = transformOf(degree, rule, team);
      components.forEach(({ coefficients }, axis) =>
        visit(axis, transform.sample('derivatives', coefficients)),
      );
    },
  };
}
