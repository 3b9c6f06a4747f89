import { solve, standardPlugins } from '@ellipsa/standard';
import { createPipeline } from '@ellipsa/core';
import { ballRule, nodesOf } from '@ellipsa/polar';
import { describe, expect, it } from 'vitest';
import { trueError } from './manufactured.js';

describe('a solution', async () => {
  // u = 0.4 (1 - x^2/4 - y^2), on a mirrored map
  const u = await solve({
    domain: { map: ['2*x', '-y'] },
    equation: { f: 1 },
    probes: [
      [2, 0],
      [3, 0],
    ],
  });

  it('has values and gradients at one point or many, the centre and the boundary included', () => {
    expect(u.at([0, 0])).toBeCloseTo(0.4, 14);
    expect(
      u.at([
        [1, 0.5],
        [2 * Math.cos(1), Math.sin(1)],
      ]),
    ).toEqual([expect.closeTo(0.2, 14), expect.closeTo(0, 14)]);
    expect(u.gradient([1, 0.5])).toEqual([expect.closeTo(-0.2, 13), expect.closeTo(-0.4, 13)]);
    expect(u.gradient([[0, 1]])).toEqual([[expect.closeTo(0, 13), expect.closeTo(-0.8, 13)]]);
    expect(u.at([])).toEqual([]);
  });

  it('reports points outside, and never extrapolates', () => {
    expect(() => u.at([2 + 1e-9, 0])).toThrow(/\(2, 0\) is outside/);
    expect(() => u.at([0, 0, 0])).toThrow(/list of 2 numbers/);
    expect(u.sample([Float64Array.of(0, 5, NaN), Float64Array.of(0, 0, 0)]).values).toEqual(
      Float64Array.of(u.at([0, 0]), NaN, NaN),
    );
    expect(u.probes.map(({ value }) => value)).toEqual([expect.closeTo(0, 14), null]);
    expect(u.warnings).toMatchObject([{ code: 'outside' }]);
  });

  it('has an integral and norms', () => {
    expect(u.domain.measure).toBeCloseTo(2 * Math.PI, 13);
    expect(u.integral()).toBeCloseTo(0.4 * Math.PI, 13);
    expect(u.norm('L2') ** 2).toBeCloseTo((0.32 * Math.PI) / 3, 13);
    expect(u.norm('H1') ** 2).toBeCloseTo((0.32 * Math.PI) / 3 + 0.4 * Math.PI, 13);
    expect([u.min(), u.max(), u.norm('max')]).toEqual([0, expect.closeTo(0.4, 14), expect.closeTo(0.4, 14)]);
  });
});

it.each([
  [{ ellipse: [2, 1] }, 'sin(2*x + y)', 5, -1, 1],
  [{ disk: 1 }, '0.3*x + 0.4*y', 0, -0.5, 0.5],
  [{ ball: 1 }, '(x + 2*y - 2*z)/3', 0, -1, 1],
  [{ ball: 1 }, 'cos(x - 0.2)*cos(y + 0.1)*cos(z)', 3, undefined, 1],
])('finds extremes between the nodes, on %j for %s', async (domain, g, eigenvalue, min, max) => {
  const u = await solve({
    domain,
    equation: { f: `${eigenvalue}*${g}` },
    boundary: { dirichlet: g },
    tolerance: 1e-12,
  });
  expect(u.max()).toBeCloseTo(max, 11);
  if (min !== undefined) expect(u.min()).toBeCloseTo(min, 11);
});

it.each([
  [['(3 + x)*cos(3.05*y)', '(3 + x)*sin(3.05*y)']],
  [['(3 + x)*cos(3.1415*y)', '(3 + x)*sin(3.1415*y)']],
  [['x - y + 0.99*x^2', 'x + y']],
  [['1000*(x + y) + 1e-3*y', '1000*(x + y)']],
  [['(3 + x)*cos(2.9*y)', '(3 + x)*sin(2.9*y)', 'z']],
])('inverts the awkward map %j, inside and on the boundary', async (map) => {
  const domain = await createPipeline(standardPlugins()).domain({ map });
  for (const count of [20, 3000]) {
    const ball = map.map((_, axis) =>
      Float64Array.from({ length: count }, (_, p) => Math.sin((axis + 1.3) * p * p + axis)),
    );
    for (let p = 0; p < count; p++) {
      const radius = Math.max(1, Math.hypot(...ball.map((axis) => axis[p])));
      for (const axis of ball) axis[p] /= radius;
    }
    const back = domain.inverse(domain.map(ball));
    expect(back.every((axis, i) => axis.every((x, p) => Math.abs(x - ball[i][p]) < 1e-8))).toBe(true);
  }
});

it.each([
  [['2*x', 'y']],
  [['x + 0.2*x^3 + 0.1*y^2', 'y + 0.2*x*y^2']],
  [['x + 0.2*x^2', 'y + 0.2*y^2', 'z + 0.2*z^2']],
])('integrates on the polynomial map %j as a fine rule does', async (map) => {
  const u = await solve({
    domain: { map },
    equation: { f: '30*cos(4*x + y)' },
    boundary: { dirichlet: 'exp(x - y)' },
    method: { degree: 16 },
  });
  const { points, weights } = nodesOf(ballRule(map.length, 24));
  const { values } = u.sampleBall(points);
  const jacobian = u.domain.jacobian(points);
  const expected = weights.reduce((total, weight, p) => {
    const [[a, b], [c, d], [, , e] = [0, 0, 1]] = jacobian.map((row) => row.map((entry) => entry[p]));
    return total + weight * values[p] * (a * d - b * c) * e;
  }, 0);
  expect(u.integral()).toBeCloseTo(expected, 12);
});

it('tells a shallow fold between the samples from a near miss, whichever way it faces', async () => {
  const pipeline = createPipeline(standardPlugins());
  for (let angle = 0; angle < 0.14; angle += 0.01) {
    const [s, t] = [angle, angle + Math.PI / 2].map((a) => `(${Math.cos(a)}*x + ${Math.sin(a)}*y)`);
    const bent = (by) => pipeline.domain({ map: [`${s} + ${by}*${s}^2`, t] });
    await expect(bent(0.50001)).rejects.toThrow(/folds/);
    expect((await bent(0.49999)).quality.minDeterminant).toBeCloseTo(2e-5, 9);
  }
});

it("reports a plane map's distortion", async () => {
  const domain = await createPipeline(standardPlugins()).domain({ map: ['x + y', '-y'] });
  expect(domain.quality.distortion).toBeCloseTo((3 + Math.sqrt(5)) / 2, 12);
});

it("reports a map's quality and bounds", async () => {
  const domain = await createPipeline(standardPlugins()).domain({ map: ['x + 0.25*x^2', '2*y', 'z'] });
  expect(domain.quality).toEqual({
    minDeterminant: expect.closeTo(1, 9),
    maxDeterminant: expect.closeTo(3, 9),
    distortion: expect.closeTo(4, 6),
  });
  expect([...domain.bounds.min, ...domain.bounds.max]).toEqual(
    [-0.75, -2, -1, 1.25, 2, 1].map((x) => expect.closeTo(x, 10)),
  );
});

describe('plain functions', () => {
  it('reach the tolerance without a Jacobian or df/du', async () => {
    const solution = await solve({
      parameters: { k: 2 },
      domain: { map: ({ x, y }) => [x + 0.3 * Math.sin(2 * y), y * Math.exp(x / 3)] },
      equation: {
        A: () => [
          [1, 0],
          [0, 3],
        ],
        f: ({ x, u, k }) => Math.sin(x) + k * (Math.sin(x) ** 3 - u ** 3),
      },
      boundary: { dirichlet: ({ x }) => Math.sin(x) },
      tolerance: 1e-12,
    });
    expect(solution.status).toBe('converged');
    expect(trueError(solution, ([x]) => Math.sin(x))).toBeLessThan(1e-12);
  });

  it('use df/du where it is given, and variables that only a branch reads', async () => {
    let calls = 0;
    const f = {
      value: (at) => (at.x < 0.2 ? Math.exp(at.u) + 0 * at.y : Math.exp(at.u)),
      du: ({ u }) => (calls++, Math.exp(u)),
    };
    const solution = await solve({ domain: { disk: 1 }, equation: { f } });
    expect(solution.at([0, 0])).toBeCloseTo(Math.log(24 - 16 * Math.SQRT2), 8);
    expect(calls).toBeGreaterThan(100);
  });
});

it('reports progress, and stops when aborted', async () => {
  const problem = { domain: { disk: 1 }, equation: { f: 'exp(u)' } };
  const seen = [];
  const { history } = await solve(problem, { onProgress: (progress) => seen.push(progress) });
  expect(seen.map(({ residual }) => residual)).toEqual(
    expect.arrayContaining(history.flatMap(({ residuals }) => residuals)),
  );
  const controller = new AbortController();
  const attempt = solve(problem, {
    signal: controller.signal,
    onProgress: () => controller.abort(new Error('enough')),
  });
  await expect(attempt).rejects.toThrow('enough');
});
