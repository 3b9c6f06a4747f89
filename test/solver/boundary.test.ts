import { solve } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';
import { trueError } from './manufactured.js';

const disk = { disk: 1 };
const bent = { map: ['x - y + 0.5*x^2', 'x + y'] };

describe('Dirichlet data', () => {
  it('are evaluated on the boundary only', async () => {
    const solution = await solve({
      domain: disk,
      equation: {},
      boundary: { dirichlet: 'y / sqrt(x^2 + y^2)' },
    });
    expect(trueError(solution, ([, y]) => y)).toBeLessThan(1e-13);
  });

  it("give the same solution with the user's extension, which the coefficients leave out", async () => {
    const g = 'exp(x/2)*cos(y)';
    const problem = { domain: bent, equation: { f: `0.75*${g}` }, method: { degree: 22 } };
    const ours = await solve({ ...problem, boundary: { dirichlet: g } });
    const theirs = await solve({ ...problem, boundary: { dirichlet: { g, extension: g } } });
    expect(trueError(theirs, (point) => ours.at(point), 50)).toBeLessThan(1e-12);
    expect(Math.max(...theirs.coefficients.map(Math.abs))).toBeLessThan(1e-10);
    expect(Math.max(...ours.coefficients.map(Math.abs))).toBeGreaterThan(0.1);
    await expect(solve({ ...problem, boundary: { dirichlet: { g, extension: 'x' } } })).rejects.toThrow(
      /must equal g/,
    );
  });
});

describe('a nonzero flux', () => {
  it.each([
    [
      bent,
      'ridge',
      [
        [2, '0.3*y'],
        ['0.3*y', 1],
      ],
    ],
    [{ ellipsoid: [1, 1.5, 0.8] }, 'ball3d', '2 + z'],
  ])('gives one solution by both approaches on %j', async (domain, basis, A) => {
    const [direct, auxiliary] = await Promise.all(
      ['functional', 'auxiliary'].map((approach) =>
        solve({
          domain,
          equation: { A, gamma: 1, f: 'x - u^3' },
          boundary: { neumann: { g: '1 + nx*y', approach } },
          method: { basis, degree: 9 },
        }),
      ),
    );
    expect(trueError(auxiliary, (point) => direct.at(point), 50)).toBeLessThan(1e-11);
    expect(auxiliary.coefficients.some((c, i) => Math.abs(c - direct.coefficients[i]) > 1e-3)).toBe(true);
  });

  it.each([1e-12, 1, 1e12])('follows a Robin coefficient of %d', async (alpha) => {
    const solution = await solve({ domain: disk, equation: { f: 4 }, boundary: { robin: { alpha } } });
    expect(trueError(solution, ([x, y]) => 1 - x * x - y * y + 2 / alpha)).toBeLessThan(1e-12);
  });
});

describe('pure Neumann problems', () => {
  it.each([
    [disk, 4, { neumann: -2 }, ([x, y]) => 0.5 - x * x - y * y],
    [{ ball: 1e-6 }, 6, { neumann: -2e-6 }, (p) => 0.6e-12 - Math.hypot(...p) ** 2],
    [{ ellipse: [2, 1] }, 0, { neumann: { g: 'nx', approach: 'auxiliary' } }, ([x]) => x],
    [disk, ({ u }) => 4 + 0 * u, { robin: { alpha: 0, g: -2 } }, ([x, y]) => 0.5 - x * x - y * y],
  ])('have zero mean, and say so: case %#', async (domain, f, boundary, exact) => {
    const solution = await solve({ domain, equation: { f }, boundary, initial: 3 * exact([0, 0, 0]) });
    expect(solution).toMatchObject({ status: 'converged', warnings: [{ code: 'zero-mean' }] });
    expect(trueError(solution, exact)).toBeLessThan(1e-9);
  });

  it('are not refused for a mismatch that the rounding of an outline explains', async () => {
    const points = Array.from({ length: 100 }, (_, i) =>
      [Math.cos, Math.sin].map((wave) => Number(wave((i * Math.PI) / 50).toFixed(4))),
    );
    const attempt = (f) => solve({ domain: { points }, equation: { f }, boundary: { neumann: -2 } });
    expect((await attempt(4)).at([0, 0])).toBeCloseTo(0.5, 4);
    await expect(attempt(4.01)).rejects.toMatchObject({ code: 'no-solution' });
  });

  it('are not refused for a mismatch that only coarse grids show', async () => {
    const f = 'exp(-60*((x - 0.3)^2 + y^2)) - exp(-60*((x + 0.1)^2 + (y - 0.2)^2))';
    expect((await solve({ domain: disk, equation: { f }, boundary: { neumann: 0 } })).status).toBe(
      'converged',
    );
  });

  it.each([
    [1, 0, /mismatch is 3\.14159/],
    [4.00001, -2, /mismatch is 0\.0000314159/],
  ])('are refused if source %d and flux %d do not balance', async (f, flux, message) => {
    const attempt = solve({ domain: disk, equation: { f }, boundary: { neumann: flux } });
    await expect(attempt).rejects.toMatchObject({
      code: 'no-solution',
      message: expect.stringMatching(message),
    });
  });
});

it('counts the error of an outline as a resonance amplifies it', async () => {
  const domain = { polar: 'sqrt(cos(2*theta) + sqrt(2 - sin(2*theta)^2))' };
  // The lowest eigenvalue of this Cassini oval, by `eigen` at a tolerance of 1e-12.
  const lowest = 6.6137560997;
  const equation = { gamma: -lowest * (1 - 1e-7), f: 1 };
  const rough = await solve({ domain, equation, tolerance: 1e-3 });
  const fine = await solve({ domain, equation, tolerance: 1e-12 });
  expect(fine.max()).toBeGreaterThan(1e6);
  expect(Math.abs(rough.max() / fine.max() - 1)).toBeLessThan(10 * rough.errorEstimate);
});
