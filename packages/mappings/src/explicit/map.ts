import { definePlugin, formatPoint } from '@ellipsa/core';
import type {
  BallMap,
  BoundFormula,
  Coordinate,
  Expression,
  Formula,
  Mapping,
  Path,
  PlainFunction,
  Plugin,
  PointwiseMap,
  Reader,
  VectorExpression,
} from '@ellipsa/core';
import type { Dimension, Points } from '@ellipsa/polar';

/** A map with its Jacobian: row i holds the derivatives of coordinate i by x, y and z. */
export interface MapWithJacobian {
  readonly value: VectorExpression<Coordinate>;
  readonly jacobian?:
    | readonly (readonly Expression<Coordinate>[])[]
    | PlainFunction<Coordinate, readonly (readonly number[])[]>;
}

/** The image of a point (x, y) of the unit disk, or (x, y, z) of the unit ball. */
export type MapSpec = VectorExpression<Coordinate> | MapWithJacobian;

const AXES = ['x', 'y', 'z'];

/** `map: [X, Y]` or `map: [X, Y, Z]`: the paper's Phi, given explicitly. */
export function map(): Plugin<'mapping', 'map', Mapping<MapSpec>> {
  return definePlugin('mapping', 'map', () => ({ build }));
}

function build(spec: MapSpec, reader: Reader): BallMap {
  const keyed = typeof spec === 'object' && spec !== null && !Array.isArray(spec);
  const { value, jacobian } = keyed
    ? reader.record(spec, ['value', 'jacobian'])
    : { value: spec, jacobian: undefined };
  const components = readComponents(value, reader, keyed && value !== undefined ? ['value'] : []);
  const dimension = components.length as Dimension;
  const axes = AXES.slice(0, dimension);
  const evaluate = (points: Points): Points => components.map((formula) => bind(formula, points).value());

  if (jacobian !== undefined) {
    const rows = readJacobian(jacobian, axes, reader);
    const given: Required<Omit<PointwiseMap, 'degree'>> = {
      dimension,
      evaluate,
      jacobian: (points) => rows.map((row) => row.map((entry) => bind(entry, points).value())),
    };
    checkJacobian(given, reader);
    return given;
  }
  if (!components.every((formula) => formula.exact)) return { dimension, evaluate };
  const degree = Math.max(1, ...components.map((formula) => formula.degree ?? Infinity));
  return {
    dimension,
    degree: degree < Infinity ? degree : undefined,
    evaluate,
    jacobian: (points) =>
      components.map((formula) => {
        const bound = bind(formula, points);
        return axes.map((axis) => bound.derivative(axis));
      }),
  };
}

function bind(formula: Formula, points: Points): BoundFormula {
  return formula.bind(points[0].length, Object.fromEntries(points.map((values, i) => [AXES[i], values])));
}

function readComponents(value: unknown, reader: Reader, at: Path): Formula[] {
  const wanted = 'A map takes a list of 2 or 3 expressions, such as [2*x, y + x^2/2]';
  if (!Array.isArray(value) && typeof value !== 'function') {
    throw reader.error('invalid-value', `${wanted}.`, ...at);
  }
  const count = (Array.isArray(value) ? value : reader.formulas(value, AXES, ...at)).length;
  if (count !== 2 && count !== 3) {
    throw reader.error('dimension', `${wanted}, but this one has ${count}.`, ...at);
  }
  return reader.formulas(value, AXES.slice(0, count), ...at);
}

function readJacobian(value: unknown, axes: readonly string[], reader: Reader): Formula[][] {
  const size = axes.length;
  const square = (rows: unknown): unknown[][] => {
    const fits = (list: unknown): list is unknown[] => Array.isArray(list) && list.length === size;
    if (fits(rows) && rows.every(fits)) return rows;
    throw reader.error('dimension', `The Jacobian must have ${size} rows of ${size} entries.`, 'jacobian');
  };
  if (typeof value !== 'function') {
    return square(value).map((row, i) => reader.formulas(row, axes, 'jacobian', i));
  }
  const entries = reader.formulas((at: unknown) => square(value(at)).flat(), axes, 'jacobian');
  return axes.map((_, i) => entries.slice(i * size, (i + 1) * size));
}

const CHECK_POINTS = [
  [0.31, -0.47, 0.23],
  [-0.62, 0.17, -0.53],
  [0.11, 0.79, 0.41],
];

/** A wrong Jacobian would converge to a wrong answer, so hold it against central differences. */
function checkJacobian(given: Required<Omit<PointwiseMap, 'degree'>>, reader: Reader): void {
  const step = 1e-4;
  const offsets = [-2 * step, -step, step, 2 * step];
  for (const point of CHECK_POINTS.map((all) => all.slice(0, given.dimension))) {
    const rows = given.jacobian(point.map((x) => Float64Array.of(x)));
    point.forEach((_, j) => {
      const line = point.map((x, axis) => Float64Array.from(offsets, (by) => (axis === j ? x + by : x)));
      given.evaluate(line).forEach(([farLeft, left, right, farRight], i) => {
        const [near, far] = [(right - left) / (2 * step), (farRight - farLeft) / (4 * step)];
        const slope = (4 * near - far) / 3;
        const rowSize = Math.hypot(...rows[i].map((entry) => entry[0]));
        const slack = 1e-6 * rowSize + Math.abs(near - far) + (16 * Number.EPSILON * Math.abs(left)) / step;
        if (Math.abs(slope - rows[i][j][0]) > slack) {
          throw reader.error(
            'invalid-value',
            `The Jacobian does not match the map: at ${formatPoint(point)}, entry [${i}][${j}] is ` +
              `${rows[i][j][0].toPrecision(7)}, but the derivative of coordinate ${i} by ${AXES[j]} is ` +
              `${slope.toPrecision(7)}. Correct it, or leave it out.`,
            'jacobian',
          );
        }
      });
    });
  }
}
