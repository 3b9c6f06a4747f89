import { DomainFunction, EllipsaError, formatPoint } from '@ellipsa/core';
import type {
  Coordinate,
  Domain,
  Expression,
  Pipeline,
  Points,
  PreparedProblem,
  Problem,
} from '@ellipsa/core';
import { ballRule, evaluate, nodesOf, resize, sphereRule, transformOf, zeroPoints } from '@ellipsa/polar';

/** A solution that errors are measured against. */
export interface Yardstick {
  /** Its max |u|. */
  readonly height: number;
  maximumError(u: DomainFunction): number;
}

export type Exact = Extract<Expression<Coordinate>, string | number | CallableFunction>;

const COORDINATES = ['x', 'y', 'z'];

/** Against a finer solution on the same domain, the error is a polynomial, whose maximum is found by search. */
export function finerYardstick(reference: DomainFunction): Yardstick {
  const { domain, polynomial } = reference;
  return {
    height: reference.norm('max'),
    maximumError(u) {
      const error = resize(u.polynomial, polynomial.degree);
      polynomial.coefficients.forEach((c, i) => (error.coefficients[i] -= c));
      return new DomainFunction(domain, error).norm('max');
    },
  };
}

/** Against a formula, it is the maximum over the centre, the boundary and a grid finer than `degree` needs. */
export function exactYardstick(
  domain: Domain,
  exact: (points: Points) => Float64Array,
  degree: number,
): Yardstick {
  const { dimension } = domain;
  const order = 4 * Math.ceil(dimension === 2 ? Math.max(24, degree / 2) : Math.max(10, degree / 3));
  const rules = [ballRule(dimension, order), sphereRule(dimension, order)];
  const centre = zeroPoints(dimension, 1);
  const truths = [...rules.map((rule) => nodesOf(rule).points), centre].map((ball) => {
    const points = domain.map(ball);
    const values = exact(points);
    const p = values.findIndex((value) => !Number.isFinite(value));
    if (p < 0) return values;
    const place = formatPoint(
      points.map((axis) => axis[p]),
      domain.diameter,
    );
    throw new EllipsaError('not-finite', `The exact solution is ${values[p]} at ${place}.`, {
      path: ['exact'],
    });
  });
  const distanceTo = (value: (part: number, p: number) => number): number =>
    Math.max(
      ...truths.map((truth, part) =>
        truth.reduce((most, x, p) => Math.max(most, Math.abs(x - value(part, p))), 0),
      ),
    );
  return {
    height: distanceTo(() => 0),
    maximumError({ polynomial }) {
      const onRules = rules.map((rule) =>
        transformOf(polynomial.degree, rule).values(polynomial.coefficients),
      );
      const values = [...onRules, ...evaluate([polynomial], centre)];
      return distanceTo((part, p) => values[part][p]);
    },
  };
}

/** An exact solution may use the problem's parameters and, as text, its `let`. */
export function compileExact(
  exact: Exact,
  { services }: Pick<Pipeline, 'services'>,
  problem: Pick<Problem, 'let'>,
  { domain, parameters }: PreparedProblem,
): (points: Points) => Float64Array {
  const axes = COORDINATES.slice(0, domain.dimension);
  const named = <T>(values: readonly T[]): Record<string, T> =>
    Object.fromEntries(axes.map((axis, i) => [axis, values[i]]));
  if (typeof exact === 'number') return ([x]) => x.map(() => exact);
  if (typeof exact === 'function') {
    type At = Parameters<typeof exact>[0];
    return (points) =>
      points[0].map((_, p) => exact({ ...parameters, ...named(points.map((axis) => axis[p])) } as At));
  }
  if (typeof exact !== 'string') {
    throw new EllipsaError('invalid-value', 'Expected an expression, a number or a function.', {
      path: ['exact'],
    });
  }
  const language = services.get('language', services.names('language')[0] ?? 'expressions');
  const formula = language.scope(parameters, problem.let ?? {}).compile(exact, axes, ['exact']);
  return (points) => formula.bind(points[0].length, named(points)).value();
}
