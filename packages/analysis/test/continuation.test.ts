import { createPipeline } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';
import { continuation } from '../src/index.js';
import { diskEigenvalues } from './bessel.js';

const pipeline = createPipeline(standardPlugins());
const DIRICHLET = diskEigenvalues(0, 1, 6);
const bratu = { equation: { f: 'p * exp(u)' } };
const insulated = { boundary: { neumann: 0 } };

const follow = (problem, from, to, options = {}) =>
  continuation(
    pipeline,
    { parameters: { p: from }, domain: { disk: 1 }, ...problem },
    { parameter: 'p', to, ...options },
  );

/** Holds each event to its own estimate. */
function expectAt(events, known) {
  expect(events).toHaveLength(known.length);
  events.forEach(({ parameter, errorEstimate }, k) =>
    expect(Math.abs(parameter - known[k])).toBeLessThan(
      (3 * errorEstimate + 1e-12) * (Math.abs(known[k]) || 1),
    ),
  );
}

/** The stability along a branch, with repeats left out. */
const pattern = ({ points }, key = 'unstableModes') =>
  points.map((point) => point[key]).filter((value, k, all) => !k || value !== all[k - 1]);

describe("Bratu's branch", () => {
  it('is right at every point, through the fold and until it is too steep', async () => {
    const branch = await follow({ ...bratu, method: { maxDegree: 48 } }, 0, 50);
    expect(branch).toMatchObject({ status: 'unresolved', end: 'degree', changes: [] });
    expect(branch.warnings[0].message).toMatch(/did not reach p = 50. It turned back at p = 2\./);
    expectAt(branch.folds, [2]);
    expect(branch.folds[0].solution.max()).toBeCloseTo(Math.log(4), 7);
    expect(pattern(branch)).toEqual([0, 1]);
    for (const { parameter, solution, stable, errorEstimate } of branch.points) {
      // u = 2 log((1 + b) / (1 + b r^2)) for p = 8 b / (1 + b)^2
      const b = Math.exp(solution.at([0, 0]) / 2) - 1;
      expect(parameter).toBeCloseTo((8 * b) / (1 + b) ** 2, 8);
      expect(stable).toBe(b < 1);
      expect(errorEstimate).toBeLessThanOrEqual(1e-8);
    }
  });

  it.each([
    ['to 1e-12', { ...bratu, tolerance: 1e-12 }, 0, 50, 2],
    ['on a tiny disk', { ...bratu, domain: { disk: 1e-9 } }, 0, 1e20, 2e18],
    ['where u is tiny', { equation: { f: '1e-12 * p * exp(1e12 * u)' } }, 0, 5, 2],
    ['where u is offset', { equation: { f: 'p * exp(u - 300)' }, boundary: { dirichlet: 300 } }, 0, 5, 2],
    ['from just before it', bratu, 1.9999999, 3, 2],
    ['in the boundary data', { equation: { f: 'exp(u)' }, boundary: { dirichlet: 'p' } }, 0, 5, Math.LN2],
    ['in A, going down', { equation: { A: 'p', f: 'exp(u)' } }, 1, 0, 0.5],
    ['in the radius', { domain: { disk: 'p' }, equation: { f: 'exp(u)' } }, 0.5, 5, Math.SQRT2],
    [
      'through let, from a flat start',
      { let: { k: 'p^2' }, equation: { f: 'k * exp(u)' } },
      0,
      5,
      Math.SQRT2,
    ],
    [
      'through another parameter',
      { parameters: { p: 0, k: '4*p' }, equation: { f: 'k * exp(u)' } },
      0,
      5,
      0.5,
    ],
    ['past a corner', { equation: { f: '(0.5 + abs(p - 1)) * exp(u)' } }, 0, 5, 2.5],
    ['with a plain function', { equation: { f: ({ p, u }) => p * Math.exp(u) } }, 0, 5, 2],
    // Kirchhoff's transform, v = exp(u) - 1, gives Bratu's equation.
    ['where A depends on u', { equation: { A: 'exp(u)', f: 'p * exp(exp(u) - 1)' } }, 0, 5, 2],
    // By shooting on the radial equation.
    ['in 3D', { ...bratu, domain: { ball: 1 }, tolerance: 1e-5 }, 0, 50, 3.3219921183398],
  ])('has its fold %s', async (_, problem, from, to, fold) => {
    const branch = await follow(problem, from, to, { folds: 1 });
    expect(branch).toMatchObject({ status: 'converged', end: 'folds', changes: [], warnings: [] });
    expectAt(branch.folds, [fold]);
    expect(pattern(branch, 'stable')).toEqual([true]);
  });

  it.each([1, 1.9999, 2, -30])('lands on the target %d', async (to) => {
    const { status, end, points } = await follow(bratu, 0, to);
    expect([status, end, points.at(-1).parameter]).toEqual(['converged', 'target', to]);
    const b = (4 - to - Math.sqrt(16 - 8 * to)) / to;
    expect(points.at(-1).solution.at([0, 0])).toBeCloseTo(2 * Math.log(1 + b), 6);
  });
});

describe('several folds', () => {
  // The values are by shooting on the radial equation, with SciPy.
  it.each([
    [0.2, 1e9, [2.681354517473095, 2.079275406777985]],
    [0.242, 100, [3.004952212120279, 3.004875041074073]],
  ])('are not stepped over, for epsilon = %d and a far target', async (epsilon, to, folds) => {
    const branch = await follow({ equation: { f: `p * exp(u / (1 + ${epsilon} * u))` } }, 0, to, {
      folds: 2,
    });
    expectAt(branch.folds, folds);
    expect(branch.changes).toEqual([]);
  });

  it('are passed going down, with the middle part unstable', async () => {
    const branch = await follow({ equation: { f: 'p + u - u^3' }, ...insulated, initial: 1.3 }, 1, -1);
    expect(branch.status).toBe('converged');
    expectAt(branch.folds, [-2 / Math.sqrt(27), 2 / Math.sqrt(27)]);
    expect(pattern(branch)).toEqual([0, 1, 0]);
    expect(branch.points[branch.folds[0].index].stable).toBe(false);
  });

  it('may close a loop', async () => {
    const branch = await follow({ equation: { f: '1 - u^2 - p^2' }, ...insulated, initial: 1 }, 0, 2);
    expect(branch).toMatchObject({ status: 'unresolved', end: 'closed' });
    expectAt(branch.folds, [1, -1]);
  });
});

describe('changes of stability', () => {
  const pitchfork = { equation: { f: 'p*u - u^3' } };

  it('lie at the eigenvalues on the trivial branch, with their multiplicities', async () => {
    const { status, changes, folds } = await follow(pitchfork, 0, 32);
    expect([status, folds]).toEqual(['converged', []]);
    expectAt(
      changes,
      [0, 1, 3, 5].map((k) => DIRICHLET[k]),
    );
    expect(changes.map(({ before, after }) => `${before} ${after}`)).toEqual(['0 1', '1 3', '3 5', '5 6']);
  });

  it('are told apart within one step, going down', async () => {
    const { changes } = await follow(pitchfork, 31, -1000, { maxPoints: 2 });
    expectAt(
      changes,
      [5, 3, 1, 0].map((k) => DIRICHLET[k]),
    );
  });

  it("are not made by a pitchfork's tip, which is a fold", async () => {
    const branch = await follow({ ...pitchfork, initial: 2 }, 10, 0, { folds: 1 });
    expectAt(branch.folds, [DIRICHLET[0]]);
    expect(branch.changes).toEqual([]);
  });

  it('are found where two branches cross, and the branch is kept', async () => {
    const branch = await follow({ equation: { f: 'p * u * (1 - u)' }, initial: 1 }, 10, 3);
    expectAt(branch.changes, [DIRICHLET[0]]);
    expect(branch.points.at(-1).solution.min()).toBeLessThan(-1);
  });

  it('are found where symmetry breaks after a fold', async () => {
    // Under z -> z^2 this is Bratu's problem, with p four times as large.
    const problem = {
      equation: { f: 'p * (x^2 + y^2) * exp(u)' },
      tolerance: 1e-4,
      method: { maxDegree: 32 },
    };
    const branch = await follow(problem, 6, 50);
    expectAt(branch.folds, [8]);
    expectAt(branch.changes, [6]);
    expect(pattern(branch)).toEqual([0, 1, 3]);
  });

  it('are found without symmetry', async () => {
    // u = exp(2 x) v turns the convection into a reaction of 4.
    const branch = await follow({ equation: { f: 'p*u - 4*ux' } }, 0, 12);
    expectAt(branch.changes, [DIRICHLET[0] + 4]);
    expect(pattern(branch, 'stable')).toEqual([true, false]);
    expect(pattern(branch)).toEqual([undefined]);
  });
});

it('does not miss a narrow source that is nil at the start', async () => {
  const problem = { equation: { f: 'p * exp(-((x - 0.3)^2 + y^2) / 0.1^2)' }, tolerance: 1e-3 };
  const { points } = await follow(problem, 0, 1, { maxPoints: 3 });
  // The integral of u is that of f (1 - r^2) / 4.
  const { solution, parameter } = points.at(-1);
  expect(solution.integral() / parameter / ((Math.PI * 0.01 * (1 - 0.09 - 0.01)) / 4)).toBeCloseTo(1, 3);
});

it('does not call a branch converged that misses a source too narrow to resolve', async () => {
  const f = '1 + p * exp(-10000 * ((x - 0.3)^2 + (y - 0.2)^2))';
  const { status } = await follow({ equation: { f }, method: { maxDegree: 40 } }, 0, 100);
  expect(status).toBe('unresolved');
});

it('takes the degree that the data need, past its usual limit', async () => {
  const problem = { equation: { f: 'p * exp(-500 * ((x - 0.3)^2 + y^2))' } };
  const { points } = await follow(problem, 0, 1, { maxPoints: 2 });
  const { solution, parameter, degree, errorEstimate } = points[1];
  expect(degree).toBeGreaterThan(160);
  expect(errorEstimate).toBeLessThanOrEqual(1e-8);
  expect(solution.integral() / parameter / (((Math.PI / 500) * (1 - 0.09 - 1 / 500)) / 4)).toBeCloseTo(1, 8);
});

it('takes full steps where a narrow source of zero mean is turned on', async () => {
  // u = (1 - x^2 - y^2) / 4 + p exp(-200 s), to 1e-40.
  const equation = { f: '1 + p * (800 - 160000*s) * exp(-200*s)' };
  const problem = { let: { s: '(x - 0.3)^2 + y^2' }, equation, tolerance: 1e-5 };
  const { parameter, solution } = (await follow(problem, 0, 1, { maxPoints: 2 })).points[1];
  expect(parameter).toBeCloseTo(1 / 16, 3);
  expect(solution.at([0.3, 0])).toBeCloseTo(0.2275 + parameter, 5);
});

it('follows a pure Neumann problem that balances only as well as its outline is known', async () => {
  const points = Array.from({ length: 100 }, (_, i) =>
    [Math.cos, Math.sin].map((wave) => Number(wave((i * Math.PI) / 50).toFixed(4))),
  );
  const problem = { domain: { points }, equation: { f: '4*p' }, boundary: { neumann: '-2*p' } };
  const branch = await follow(problem, 1, 2);
  expect(branch.end).toBe('target');
  expect(branch.points.at(-1).solution.at([0, 0])).toBeCloseTo(1, 3);
});

it('leaves a singular start', async () => {
  const { status, points } = await follow({ equation: { f: 'p - u^3' }, ...insulated }, 0, 8);
  expect(status).toBe('converged');
  for (const { parameter, solution } of points)
    expect(solution.at([0, 0])).toBeCloseTo(Math.cbrt(parameter), 7);
});

describe('a run that ends early keeps its points', () => {
  it('at resonance', async () => {
    const { end, points, folds } = await follow({ equation: { f: 'p*u + 1' } }, 0, 10);
    expect([end, folds]).toEqual(['unbounded', []]);
    expect(points.at(-1).parameter).toBeCloseTo(DIRICHLET[0], 6);
  });

  it('where the problem is no longer defined', async () => {
    const { status, points, warnings } = await follow(
      { equation: { f: '1 + sqrt(p)' }, tolerance: 1e-4 },
      1,
      -1,
    );
    expect(status).toBe('diverged');
    expect(points.at(-1).parameter).toBeCloseTo(0, 6);
    expect(warnings[0].message).toMatch(/equation\.f/);
  });

  it('where source and flux stop balancing', async () => {
    const { status, points, warnings } = await follow({ equation: { f: 'x + p' }, ...insulated }, 0, 1);
    expect([status, points.length]).toEqual(['diverged', 1]);
    expect(warnings.at(-1).message).toMatch(/no longer balance/);
  });

  it('when a function throws', async () => {
    const f = ({ p }) => {
      if (p > 0.5) throw new Error('out of the table');
      return p;
    };
    const { end, points, warnings } = await follow({ equation: { f } }, 0, 1);
    expect(end).toBe('failed');
    expect(points.at(-1).parameter).toBeGreaterThan(0.4);
    expect(warnings[0].message).toMatch(/out of the table/);
  });

  it('when aborted', async () => {
    const controller = new AbortController();
    const onProgress = ({ points }) => points.length === 3 && controller.abort();
    const branch = await follow(bratu, 0, 1, { signal: controller.signal, onProgress });
    expect([branch.status, branch.end, branch.points.length]).toEqual(['unresolved', 'interrupted', 3]);
  });

  it('or has none, if there is no solution to start from', async () =>
    expect(await follow(bratu, 3, 4)).toMatchObject({ status: 'diverged', points: [] }));
});

it.each([
  [{}, { parameter: 'q' }, /no parameter "q"/],
  [{}, { to: NaN }, /finite number/],
  [{}, { folds: 0 }, /whole number/],
  [{ domain: { polar: '1 + p * cos(theta)' } }, {}, /domain changes with "p"/],
])('refuses %o with %o', (problem, options, message) =>
  expect(follow({ ...bratu, ...problem }, 0.1, 0.3, options)).rejects.toThrow(message),
);
