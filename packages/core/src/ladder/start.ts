import { ballRule, evaluate, nodesOf, modesOf, polynomialSize, project, toJacobi } from '@ellipsa/polar';
import type { Points, Polynomial } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import { checkedFinite } from '../galerkin/data-errors.js';
import { nearestInBall } from '../galerkin/nearest.js';
import type { System } from '../galerkin/system.js';
import { addScaled, maxAbs, sum } from '../numerics/arrays.js';
import { cover, orderFor } from '../numerics/cover.js';
import { named, sphereArea } from '../numerics/points.js';
import type { Model } from '../problem/read-problem.js';
import { isDomainFunction } from '../solution/domain-function.js';

/** A lower start can settle on a branch that the equation does not have. */
const LOWEST = { 2: 10, 3: 6 };
const SCAN = { 2: 62, 3: 22 };

/** The polynomial degree at which to begin: high enough to show the shape of `initial`. */
export function firstDegree(model: Model): number {
  const { initial, domain } = model;
  const { dimension } = domain;
  if (isDomainFunction(initial)) return Math.max(LOWEST[dimension], initial.polynomial.degree);
  if (!initial?.variables.length) return LOWEST[dimension];
  const top = SCAN[dimension];
  const rule = ballRule(dimension, orderFor(top));
  const { level } = modesOf(dimension, top);
  const jacobi = toJacobi(project(initialValues(initial, domain, nodesOf(rule).points), rule, top));
  const scale = maxAbs(jacobi) || 1;
  const squares = jacobi.map((c, i) => (c / scale) ** 2 / (level[i] + 1));
  const above = (degree: number): number => sum(squares.subarray(polynomialSize(dimension, degree)));
  let degree = LOWEST[dimension];
  while (degree < top && above(degree - 2) > 1e-3 * above(-1)) degree += 4;
  return degree;
}

/** The first of these at which the equation is defined: `carried`, the problem's own start, or a plain shape. */
export function startFor(model: Model, system: System, carried?: Polynomial): Float64Array {
  if (carried) {
    const start = system.fromPolynomial(carried);
    if (!system.state(start).fault) return start;
  }
  const own = fromInitial(model, system);
  const { fault } = system.state(own);
  if (!fault) return own;
  const shape = system.variationFromPolynomial(plainShape(model.domain));
  for (const base of [own, new Float64Array(system.size)]) {
    for (const height of [1e-3, 0.1, 0.5, 2, 10, 1e3, 1e6].flatMap((size) => [size, -size])) {
      const start = addScaled(base.slice(), height, shape);
      if (!system.state(start).fault) return start;
    }
  }
  throw fault;
}

/** Projected in L2: the energy projection of a constant onto the bubbles would be zero. */
function fromInitial(model: Model, system: System): Float64Array {
  const { initial, domain } = model;
  const { space, lift } = system.parts;
  if (!initial) return new Float64Array(system.size);
  if (
    isDomainFunction(initial) &&
    haveSameMap(initial.domain, domain) &&
    !mustBend(initial.polynomial, system)
  ) {
    return system.fromPolynomial(initial.polynomial);
  }
  const rule = ballRule(domain.dimension, orderFor(space.polarDegree));
  return nearestInBall(space, rule, initialValues(initial, domain, nodesOf(rule).points), lift);
}

/** Whether a function's boundary values are far from those that the system imposes. */
function mustBend(polynomial: Polynomial, system: System): boolean {
  const { harmonics } = modesOf(
    polynomial.dimension,
    Math.min(polynomial.degree, system.parts.space.polarDegree),
  );
  const { coefficients } = system.toPolynomial(system.fromPolynomial(polynomial));
  const slack = 0.1 * maxAbs(polynomial.coefficients);
  return harmonics.some((i) => Math.abs(coefficients[i] - polynomial.coefficients[i]) > slack);
}

function initialValues(initial: NonNullable<Model['initial']>, domain: Domain, ball: Points): Float64Array {
  const points = domain.map(ball);
  if (!isDomainFunction(initial)) {
    const values = initial.bind(ball[0].length, named('', points)).value();
    return checkedFinite(values, { points, extent: domain.extent }, ['initial']);
  }
  // Where the earlier domain does not reach, take its value at the same place in the ball.
  const there = initial.domain
    .inverse(points)
    .map((axis, i) => axis.map((x, p) => (Number.isNaN(x) ? ball[i][p] : x)));
  return evaluate([initial.polynomial], there)[0];
}

function haveSameMap(a: Domain, b: Domain): boolean {
  if (a === b) return true;
  const ball = cover(a.dimension, 4);
  const images = b.map(ball);
  return a.map(ball).every((axis, i) => maxAbs(addScaled(axis.slice(), -1, images[i])) < 1e-3 * b.extent);
}

/** About 1 - r^2, raised by 1 where the boundary condition allows. */
function plainShape({ dimension }: Domain): Polynomial {
  const coefficients = new Float64Array(polynomialSize(dimension, 2));
  coefficients[0] = coefficients[modesOf(dimension, 2).bubbles[0]] = Math.sqrt(sphereArea(dimension));
  return { dimension, degree: 2, coefficients };
}
