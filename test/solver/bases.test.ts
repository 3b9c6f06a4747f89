import { ball3d } from '@ellipsa/bases-ball3d';
import { ridge } from '@ellipsa/bases-ridge';
import { zernike } from '@ellipsa/bases-zernike';
import { definePlugin } from '@ellipsa/core';
import { ballRule, nodesOf } from '@ellipsa/polar';
import { solve } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';

const services = { get: () => expect.unreachable(), names: () => [] };
const gap = (a, b) => Math.max(...Array.from(a, (value, i) => Math.abs(value - b[i])));
const problems = {
  2: {
    domain: { map: ['x - y + 0.5*x^2', 'x + y'] },
    equation: {
      A: [
        [2, '0.3*y'],
        ['0.3*y', '1 + x^2'],
      ],
      gamma: 1,
      f: 'sin(3*x + y) - u^3',
    },
  },
  3: {
    domain: { map: ['x + 0.2*y^2', 'y', 'z + 0.3*x'] },
    equation: { A: '2 + z', gamma: 1, f: 'sin(3*x + y - z) - u^3' },
  },
};
const boundaries = [{ dirichlet: 'x*y + 1' }, { robin: { alpha: 2, g: 'y' } }];

/** The same functions, without the hints that spare core from deriving the change of basis. */
function plainer(plugin, orthonormal) {
  const { dimensions, evaluate, evaluateVanishing } = plugin.create(services);
  return definePlugin('basis', 'plainer', () => ({ dimensions, evaluate, evaluateVanishing, orthonormal }));
}

describe.each([
  ['ridge', ridge(), 2, 9],
  ['ball3d', ball3d(), 3, 5],
  ['zernike', zernike(), 2, 7],
  ['zernike', zernike(), 3, 4],
])('%s', (name, plugin, dimension, degree) => {
  it.each(boundaries)(
    `gives the same coefficients on every path in ${dimension}D with %j`,
    async (boundary) => {
      const run = (method) =>
        solve({ ...problems[dimension], boundary, method: { degree, basis: plugin, ...method } });
      const tabulated = await run({ tabulate: true });
      const variants = [{}, { basis: plainer(plugin, false) }, { solver: 'trust-region' }];
      if (name !== 'zernike') variants.push({ basis: plainer(plugin, true) });
      for (const method of variants) {
        const fast = await run(method);
        expect(fast.status).toBe('converged');
        expect(gap(fast.coefficients, tabulated.coefficients)).toBeLessThan(1e-12);
      }
      const inPolar = await run({ basis: 'zernike' });
      expect(gap(inPolar.polynomial.coefficients, tabulated.polynomial.coefficients)).toBeLessThan(1e-12);
    },
  );

  it(`agrees with its tables on the paper's rule and on a scattered one in ${dimension}D`, async () => {
    const scattered = definePlugin('quadrature', 'scattered', (pipeline) => ({
      dimensions: [2, 3],
      rule(d, order) {
        const { points, weights } = nodesOf(pipeline.get('quadrature', 'gauss-trapezoid').rule(d, order));
        return { points, weights };
      },
    }));
    const [fast, tabulated] = await Promise.all(
      ['gauss-trapezoid', scattered].map((quadrature) =>
        solve({ ...problems[dimension], method: { degree, basis: plugin, quadrature, order: degree + 3 } }),
      ),
    );
    expect(gap(fast.coefficients, tabulated.coefficients)).toBeLessThan(1e-13);
  });
});

describe.each([
  [ridge(), 2, 150],
  [ball3d(), 3, 40],
])("the paper's bases", (plugin, dimension, high) => {
  const basis = plugin.create(services);

  it(`are orthonormal in ${dimension}D`, () => {
    const { points, weights } = nodesOf(ballRule(dimension, 6));
    const functions = [0, 1, 2, 3, 4].flatMap((n) => basis.evaluate(n, points));
    functions.forEach((a, i) =>
      functions.forEach((b, j) => {
        const integral = weights.reduce((total, w, p) => total + w * a.values[p] * b.values[p], 0);
        expect(integral).toBeCloseTo(Number(i === j), 13);
      }),
    );
  });

  it(`keep an orthogonal rotation at degree ${high}`, () => {
    const rotation = basis.rotation(dimension, high);
    const size = ((high + 1) * (high + 2) * (dimension === 3 ? (high + 3) / 3 : 1)) / 2;
    const vector = Float64Array.from({ length: Math.round(size) }, (_, i) => Math.sin(i * i));
    expect(gap(rotation.transpose(rotation.apply(vector)), vector)).toBeLessThan(1e-11);
  });
});

it('evaluates the 3D basis at the poles, where the formula divides by zero', () => {
  const fields = ball3d()
    .create(services)
    .evaluate(
      4,
      [
        [1, -1, 0],
        [0, 0, 1],
        [0, 0, 0],
      ].map((axis) => Float64Array.from(axis)),
    );
  expect(
    fields
      .flatMap(({ values, gradient }) => [...values, ...gradient.flatMap((part) => [...part])])
      .every(Number.isFinite),
  ).toBe(true);
});
