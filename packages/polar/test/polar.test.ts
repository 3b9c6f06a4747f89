import { describe, expect, test } from 'vitest';
import {
  ballRule,
  differentiate,
  evaluate,
  evaluatorOf,
  gaussJacobi,
  modesOf,
  nodesOf,
  polynomialSize,
  project,
  sphereRule,
  toJacobi,
  transformOf,
} from '../src/index.js';
import { fromJacobi, fromJacobiTransposed } from '../src/polynomial.js';

const noise = (length, seed = 1) => Float64Array.from({ length }, (_, i) => Math.sin(seed + 7.3 * i * i));
const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const distance = (a, b) => a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0);
const random = (dimension, degree) => ({
  dimension,
  degree,
  coefficients: noise(polynomialSize(dimension, degree)),
});

test.each([1, 2, 7, 300])('a Gauss rule of %i nodes is exact to its degree', (count) => {
  for (const beta of [0, 0.5, 2]) {
    const { nodes, weights } = gaussJacobi(count, 0, beta);
    const power = 2 * count - 1;
    const sum = dot(
      weights,
      nodes.map((t) => ((1 + t) / 2) ** power),
    );
    expect(sum / (2 ** (beta + 1) / (power + beta + 1))).toBeCloseTo(1, 11);
  }
});

test('a transform of the highest degree is right from the centre to the rim', () => {
  const nodes = Float64Array.of(1e-3, 0.05, 0.3, 0.5, 0.9, 1);
  const rule = { ...sphereRule(2, 2), radial: { nodes, weights: nodes } };
  const polynomial = random(2, 514);
  const { values, gradient } = transformOf(514, rule).field(polynomial.coefficients);
  const expected = evaluate([polynomial, ...differentiate(polynomial)], nodesOf(rule).points);
  [values, ...gradient].forEach((got, i) => {
    expect(distance(got, expected[i])).toBeLessThan(1e-11 * Math.max(...expected[i].map(Math.abs)));
  });
});

describe.each([2, 3] as const)('in %iD', (dimension) => {
  const unfolded = {
    dimension,
    latitudes: 9,
    azimuths: 19,
    staggered: false,
    radial: { nodes: Float64Array.of(0.2, 0.5, 1), weights: Float64Array.of(1, 2, 3) },
  };
  const cases = [0, 1, 6, 13].flatMap((degree) =>
    [ballRule(dimension, degree + 1), sphereRule(dimension, 8), unfolded].map((rule) => ({ degree, rule })),
  );

  // Large disks have a radial step of their own.
  if (dimension === 2) cases.push(...[64, 65].map((degree) => ({ degree, rule: ballRule(2, degree + 1) })));
  // All but small grids fold their azimuths once more.
  const wide = { ...unfolded, latitudes: 2, azimuths: 56, staggered: true };
  cases.push(...[22, 23, 24, 25].map((degree) => ({ degree, rule: wide })));

  test.each(cases)('transforms of degree $degree agree with scattered evaluation', ({ degree, rule }) => {
    const polynomial = random(dimension, degree);
    const { values, gradient } = transformOf(degree, rule).field(polynomial.coefficients);
    const expected = evaluate([polynomial, ...differentiate(polynomial)], nodesOf(rule).points);
    expect(distance(transformOf(degree, rule).values(polynomial.coefficients), values)).toBe(0);
    [values, ...gradient].forEach((got, i) => expect(distance(got, expected[i])).toBeLessThan(2e-10));
  });

  test.each(cases)(
    'transposes and operators of degree $degree agree with the transforms',
    ({ degree, rule }) => {
      const transform = transformOf(degree, rule);
      const { coefficients } = random(dimension, degree);
      const data = Array.from({ length: 7 }, (_, seed) => noise(transform.count, seed));
      const field = transform.field(coefficients);
      const forward = [field.values, ...field.gradient].reduce(
        (sum, plane, i) => sum + dot(plane, data[i]),
        0,
      );
      expect(dot(transform.adjoint(data[0], data.slice(1, dimension + 1)), coefficients)).toBeCloseTo(
        forward,
        9,
      );
      expect(dot(transform.adjoint(data[0]), coefficients)).toBeCloseTo(dot(field.values, data[0]), 9);

      const tensor = data.slice(1, 3 * dimension - 2);
      const entry =
        dimension === 2
          ? [
              [0, 1],
              [1, 2],
            ]
          : [
              [0, 1, 2],
              [1, 3, 4],
              [2, 4, 5],
            ];
      const { values, gradient } = transform.derivatives(coefficients);
      const flux = entry.map((row) =>
        values.map((_, p) => row.reduce((s, e, j) => s + tensor[e][p] * gradient[j][p], 0)),
      );
      const reaction = values.map((u, p) => u * data[0][p]);
      const expected = transform.derivativesTransposed(reaction, flux);
      expect(distance(transform.apply(coefficients, tensor, data[0]), expected)).toBeLessThan(1e-9);
      expect(distance(transform.balance(coefficients, tensor, reaction), expected)).toBeLessThan(1e-9);
    },
  );

  test('evaluators of the same shape may take turns', () => {
    const first = random(dimension, 7);
    const second = { ...first, coefficients: first.coefficients.map((c) => -2 * c) };
    const [one, other] = [first, second].map((polynomial) => evaluatorOf([polynomial]));
    const { points } = nodesOf(ballRule(dimension, 8));
    const expected = transformOf(7, ballRule(dimension, 8)).values(first.coefficients);
    for (const [at, factor] of [
      [one, 1],
      [one, 1],
      [other, -2],
      [one, 1],
    ]) {
      expect(
        distance(
          at(points)[0],
          expected.map((value) => factor * value),
        ),
      ).toBeLessThan(1e-12);
    }
  });

  test('the stiffness matrix is diagonal', () => {
    const degree = dimension === 2 ? 150 : 24;
    const { coefficients } = random(dimension, degree);
    const transform = transformOf(degree, ballRule(dimension, degree));
    const flux = transform
      .field(coefficients)
      .gradient.map((g) => g.map((x, p) => x * transform.grid.weights[p]));
    const { harmonic, radial } = modesOf(dimension, degree);
    const expected = coefficients.map((c, i) => (radial[i] ? c : c * harmonic[i]));
    expect(distance(transform.adjoint(undefined, flux), expected)).toBeLessThan(1e-9);
  });

  test('projection recovers a smooth function and its gradient, at the centre and on the sphere too', () => {
    const rule = ballRule(dimension, 26);
    const [x, y, z = x.map(() => 0)] = nodesOf(rule).points;
    const fit = project(
      x.map((_, p) => Math.exp(x[p] + 2 * y[p] - z[p])),
      rule,
      24,
    );
    for (const point of [
      [0, 0, 0],
      [0.6, -0.8, 0],
      [0, 0, 1],
      [0.1, 0.2, -0.3],
    ]) {
      const at = point.slice(0, dimension);
      const exact = Math.exp(dot(at, [1, 2, -1]));
      const got = evaluate(
        [fit, ...differentiate(fit)],
        at.map((c) => Float64Array.of(c)),
      );
      got.forEach(([value], i) => expect(value).toBeCloseTo(exact * [1, 1, 2, -1][i], i ? 8 : 11));
    }
  });

  test('projection on the sphere gives the harmonic extension', () => {
    const rule = sphereRule(dimension, 6);
    const extension = project(
      nodesOf(rule).points[0].map((x) => x * x),
      rule,
      4,
    );
    const [[centre]] = evaluate([extension], Array(dimension).fill(Float64Array.of(0)));
    expect(centre).toBeCloseTo(1 / dimension, 14);
  });

  test('the changes to and from the Jacobi basis are inverses, with the stated transpose', () => {
    const polynomial = random(dimension, 9);
    const [c, other] = [polynomial.coefficients, noise(polynomial.coefficients.length, 5)];
    expect(distance(fromJacobi(dimension, 9, toJacobi(polynomial)).coefficients, c)).toBeLessThan(1e-13);
    expect(dot(fromJacobiTransposed(dimension, 9, other), c)).toBeCloseTo(
      dot(other, fromJacobi(dimension, 9, c).coefficients),
      10,
    );
  });

  test.each(dimension === 2 ? [5, 70] : [5])(
    'a NaN does not outlive the call that brought it, at degree %i',
    (degree) => {
      const transform = transformOf(degree, ballRule(dimension, degree + 3));
      const { coefficients } = random(dimension, 5);
      const tensor = Array(3 * dimension - 3).fill(noise(transform.count));
      const before = transform.apply(coefficients, tensor, tensor[0]);
      transform.balance(
        coefficients.map(() => NaN),
        tensor,
        tensor[0].map(() => NaN),
      );
      expect(transform.adjoint(tensor[0], tensor.slice(0, dimension)).every(Number.isFinite)).toBe(true);
      expect(transform.apply(coefficients, tensor, tensor[0])).toEqual(before);
    },
  );
});
