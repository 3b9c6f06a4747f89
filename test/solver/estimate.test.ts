import { solve } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';
import { trueError } from './manufactured.js';

const disk = { disk: 1 };
const radius = (point) => Math.hypot(...point);
const bump = (k, height) => [
  {
    let: { s: '(x - 0.5)^2 + y^2' },
    equation: { f: `4 + ${height} * (${4 * k} - ${4 * k * k}*s) * exp(-${k}*s)` },
    tolerance: 1e-7,
  },
  ([x, y]) => 1 - x * x - y * y + height * Math.exp(-k * ((x - 0.5) ** 2 + y * y)),
];
const ripple = (m) => [
  { equation: {}, boundary: { dirichlet: `1 + 1e-4*cos(${m}*atan2(y, x))` } },
  ([x, y]) => 1 + 1e-4 * radius([x, y]) ** m * Math.cos(m * Math.atan2(y, x)),
];

describe('smooth problems that look converged too early', () => {
  it.each([
    ['a weak, narrow source', ...bump(1500, 1e-5)],
    ['a harmonic just above the degree', ...ripple(17)],
    ['a harmonic far above it', ...ripple(96)],
    [
      'a long thin domain',
      {
        domain: { ellipse: [50, 1] },
        equation: { f: '1.04*sin(x/5)*cos(y)' },
        boundary: { dirichlet: 'sin(x/5)*cos(y)' },
      },
      ([x, y]) => Math.sin(x / 5) * Math.cos(y),
    ],
    [
      'a domain far from the origin',
      {
        domain: { map: ['1e6 + x', '2e6 + y'] },
        equation: { f: 'sin(x - 1e6)' },
        boundary: { dirichlet: 'sin(x - 1e6)' },
      },
      ([x]) => Math.sin(x - 1e6),
    ],
    ...[1e-200, 1e200].map((size) => [
      `a solution of size ${size}`,
      {
        domain: { ellipse: [2, 1] },
        equation: { f: `${5 * size}*sin(2*x + y)` },
        boundary: { dirichlet: `${size}*sin(2*x + y)` },
      },
      ([x, y]) => size * Math.sin(2 * x + y),
    ]),
    ['a nanometre', { domain: { disk: 1e-9 }, equation: { f: 4 } }, (point) => 1e-18 - radius(point) ** 2],
  ])('resolves %s', async (_, problem, exact) => {
    const solution = await solve({ domain: disk, ...problem });
    expect(solution.status).toBe('converged');
    expect(trueError(solution, exact, 3000)).toBeLessThan(
      Math.min(solution.tolerance, 3 * solution.errorEstimate),
    );
  });

  it('does not miss a source that falls between the nodes of the usual audit', async () => {
    const f = '4 + 1e4*exp(-4e5*(x^2 + y^2)) + 1e-9*tanh(x)';
    const solution = await solve({ domain: disk, equation: { f }, method: { maxDegree: 40 } });
    expect(solution.status).toBe('unresolved');
  });

  it('warns of a source that no grid can see', async () => {
    const solution = await solve({ domain: disk, equation: { f: '4 + exp(-1e12*(x^2 + y^2))' } });
    expect(solution.warnings).toMatchObject([{ code: 'narrow' }]);
  });

  it('sees a narrow source at a fixed degree too', async () => {
    const [problem, exact] = bump(1500, 1e-3);
    const solution = await solve({ domain: disk, ...problem, method: { degree: 6 } });
    expect(solution.status).toBe('unresolved');
    expect(trueError(solution, exact, 3000)).toBeLessThan(10 * solution.errorEstimate);
  });
});

describe('rough data', () => {
  it.each([
    ['a kink', { equation: { f: 'sqrt(x^2 + y^2)' } }, (p) => (1 - radius(p) ** 3) / 9],
    [
      'a kink, below maxDegree',
      { equation: { f: 'sqrt(x^2 + y^2)' }, method: { maxDegree: 60 } },
      (p) => (1 - radius(p) ** 3) / 9,
    ],
    [
      'a kink in 3D',
      { domain: { ball: 1 }, equation: { f: 'sqrt(x^2 + y^2 + z^2)' } },
      (p) => (1 - radius(p) ** 3) / 12,
    ],
    ['a pole', { equation: { f: '1/sqrt(x^2 + y^2)' } }, (p) => 1 - radius(p)],
  ])('stops early at %s, with an estimate near or above the error', async (_, problem, exact) => {
    const solution = await solve({ domain: disk, tolerance: 1e-12, ...problem });
    expect(solution.status).toBe('unresolved');
    expect(solution.warnings).toEqual([
      { code: 'algebraic', message: expect.stringContaining('only algebraic') },
    ]);
    expect(solution.degree).toBeLessThan(solution.domain.dimension === 2 ? 512 / 2 : 128 / 2);
    expect(trueError(solution, exact)).toBeLessThan(2 * solution.errorEstimate);
  });
});

describe('limits', () => {
  const bratu = { domain: disk, equation: { f: 'exp(u)' } };

  it('stops at rounding', async () => {
    const solution = await solve({ ...bratu, tolerance: 1e-17 });
    expect(solution).toMatchObject({ status: 'unresolved', warnings: [{ code: 'rounding' }] });
    expect(solution.degree).toBeLessThan(50);
    expect(solution.errorEstimate).toBeLessThan(1e-13);
  });

  it('holds a fixed degree to a tolerance only if one is given', async () => {
    const free = await solve({ ...bratu, method: { degree: 2 } });
    expect(free).toMatchObject({ status: 'converged', degree: 2, unknowns: 6 });
    expect(free.errorEstimate).toBeGreaterThan(1e-4);
    const held = await solve({ ...bratu, method: { degree: 2 }, tolerance: 1e-8 });
    expect(held).toMatchObject({ status: 'unresolved', warnings: [{ code: 'degree' }] });
  });

  it('stays within maxDegree', async () => {
    const low = await solve({ ...bratu, method: { maxDegree: 5 } });
    expect(low.status).toBe('unresolved');
    expect(low.history.map(({ degree }) => degree)).toEqual([5]);
    expect((await solve({ domain: disk, equation: { f: 1 }, method: { maxDegree: 0 } })).status).toBe(
      'converged',
    );
  });
});
