import { createPipeline } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { eigen } from '../src/index.js';
import { besselJ, diskEigenvalues } from './bessel.js';

const pipeline = createPipeline(standardPlugins());
const disk = { domain: { disk: 1 }, equation: {} };
const DIRICHLET = diskEigenvalues(0, 1);
const NEUMANN = diskEigenvalues(1, 0);

/** Holds each eigenvalue to its own estimate, and that to the tolerance. */
async function expectSpectrum(problem, known) {
  const result = await eigen(pipeline, problem, { count: known.length });
  expect(result.status).toBe('converged');
  expect(result.errorEstimate).toBeLessThanOrEqual(result.tolerance);
  expect(result.eigenvalues).toHaveLength(known.length);
  known.forEach((value, k) =>
    expect(Math.abs(result.eigenvalues[k] - value)).toBeLessThanOrEqual(
      3 * result.errors[k] + 1e-13 * Math.abs(value),
    ),
  );
  return result;
}

describe('eigenvalues', () => {
  it('are right on disks of any size, with any boundary condition, shift and count', async () => {
    const power = (min, max) => fc.integer({ min, max }).map((k) => 10 ** k);
    const boundary = fc.constantFrom([0, 1], [1, 0], [1, 0.01], [1, 3], [1, 1e4]);
    const shift = fc.constantFrom(0, -20, 300);
    await fc.assert(
      fc.asyncProperty(
        power(-9, 6),
        power(-3, 3),
        boundary,
        shift,
        fc.integer({ min: 1, max: 16 }),
        power(-11, -4),
        async (radius, A, [a, b], gamma, count, tolerance) => {
          const unit = A / radius ** 2;
          const problem = {
            domain: { disk: radius },
            equation: { A, gamma: gamma * unit },
            boundary: a ? { robin: { alpha: (b * A) / radius } } : { dirichlet: 0 },
            tolerance,
          };
          const known = diskEigenvalues(a, b, 11).slice(0, count);
          await expectSpectrum(
            problem,
            known.map((value) => (value + gamma) * unit),
          );
        },
      ),
      { seed: 8, numRuns: 15, endOnFailure: true },
    );
  });

  it('come in groups when there are many, with none passed over', () =>
    expectSpectrum({ ...disk, tolerance: 1e-6 }, DIRICHLET.slice(0, 45)));

  it('have their multiplicities in 3D, even where the count cuts a cluster', () => {
    // Squares of the first zeros of the spherical Bessel functions.
    const [s, p, d] = [Math.PI, 4.493409457909064, 5.76345919689455].map((zero) => zero * zero);
    return expectSpectrum({ domain: { ball: 1 }, equation: {} }, [s, p, p, p, d, d]);
  });

  it('tell the members of a tight cluster apart, where the count cuts it', async () => {
    const wells = { domain: { disk: 3 }, equation: { gamma: '20*(x^2 - 2)^2 + 9*y^2' } };
    const { eigenvalues } = await eigen(pipeline, wells, { count: 4 });
    expect(eigenvalues[3] - eigenvalues[2]).toBeLessThan(2e-5);
    await expectSpectrum({ ...wells, tolerance: 1e-5 }, eigenvalues.slice(0, 3));
  });

  it('include an exact zero', async () => {
    const insulated = await expectSpectrum({ ...disk, boundary: { neumann: 0 } }, NEUMANN.slice(0, 4));
    expect(insulated.eigenvalues[0]).toBe(0);
    const resonant = { ...disk, equation: { gamma: -DIRICHLET[1], f: 'x' } };
    const { eigenvalues } = await eigen(pipeline, resonant, { count: 3 });
    expect(eigenvalues).toEqual([expect.closeTo(DIRICHLET[0] - DIRICHLET[1], 8), 0, 0]);
  });

  it('keep a small one that lies far below the rest', async () => {
    const problem = { domain: { disk: 1e-9 }, equation: { gamma: 1 }, boundary: { neumann: 0 } };
    expect((await eigen(pipeline, problem, { count: 2 })).eigenvalues[0]).toBeCloseTo(1, 8);
  });

  it('follow a matrix A: that of a thin ellipse, on the disk', async () => {
    const { eigenvalues } = await eigen(pipeline, {
      domain: { ellipse: [8, 1] },
      equation: {},
      tolerance: 1e-10,
    });
    await expectSpectrum(
      {
        ...disk,
        equation: {
          A: [
            [1, 0],
            [0, 1 / 64],
          ],
        },
        tolerance: 1e-6,
      },
      eigenvalues,
    );
  });

  it("are the harmonic oscillator's in a wide enough disk", () =>
    expectSpectrum({ domain: { disk: 7 }, equation: { gamma: 'x^2 + y^2' }, tolerance: 1e-6 }, [2, 4, 4, 6]));

  it('include that of a narrow well where the other modes are nil', async () => {
    const gamma = '16*(x^2 + y^2) - 1500*exp(-((x - 2.4)^2 + (y - 0.4)^2)/0.06^2)';
    const problem = { domain: { disk: 3 }, equation: { gamma }, tolerance: 1e-3, method: { maxDegree: 124 } };
    const result = await eigen(pipeline, problem, { count: 1 });
    // Without the well, the lowest is 8.
    expect(result.eigenvalues[0]).toBeLessThan(0);
  });
});

describe('the linearisation', () => {
  // u = 2 log((1 + b) / (1 + b r^2)) solves -Lap u = k exp(u) for k = 8 b / (1 + b)^2, and b = 1 is the fold.
  const bratu = (b) => ({
    ...disk,
    equation: { f: `${(8 * b) / (1 + b) ** 2} * exp(u)` },
    initial: `2 * log(${1 + b} / (1 + ${b} * (x^2 + y^2)))`,
  });

  it.each([0.97, 3])('is about the solution that initial picks: b = %d', async (b) => {
    const potential = {
      ...disk,
      equation: { gamma: `-${8 * b} / (1 + ${b} * (x^2 + y^2))^2` },
      tolerance: 1e-13,
    };
    const { eigenvalues } = await eigen(pipeline, potential, { count: 3 });
    const result = await expectSpectrum(bratu(b), eigenvalues);
    expect(Math.sign(result.eigenvalues[0])).toBe(Math.sign(1 - b));
    expect(result.solution.at([0, 0])).toBeCloseTo(2 * Math.log(1 + b), 6);
  });

  it('takes in a flux that depends on u', () =>
    expectSpectrum(
      { ...disk, boundary: { neumann: '1 - u^3' }, initial: 2 },
      diskEigenvalues(1, 3, 6).slice(0, 3),
    ));

  it.each([{ f: '-20 * ux' }, { A: '1 + u^2', f: 1 }])('is refused if unsymmetric: %o', (equation) =>
    expect(eigen(pipeline, { ...disk, equation })).rejects.toMatchObject({ code: 'unsymmetric' }),
  );

  it('is not made where there is no solution', async () => {
    const result = await eigen(pipeline, { ...disk, equation: { f: '3 * exp(u)' } });
    expect(result).toMatchObject({ status: 'diverged', eigenvalues: [] });
  });
});

it('gives eigenfunctions that have unit norm and evaluate anywhere', async () => {
  const problem = { domain: { disk: 2 }, equation: {}, boundary: { dirichlet: 5 }, tolerance: 1e-12 };
  const { eigenfunctions } = await eigen(pipeline, problem, { count: 3 });
  for (const mode of eigenfunctions) expect(mode.norm()).toBeCloseTo(1, 10);
  const zero = Math.sqrt(DIRICHLET[0]);
  const known = besselJ(0, zero / 2) / (2 * Math.sqrt(Math.PI) * besselJ(1, zero));
  expect(eigenfunctions[0].at([0.6, -0.8])).toBeCloseTo(known, 6);
});

describe('the degree', () => {
  it('may be fixed, and its error is still estimated', async () => {
    const result = await eigen(pipeline, { ...disk, method: { degree: 2 } }, { count: 6 });
    expect(result).toMatchObject({ status: 'converged', degree: 2 });
    result.eigenvalues.forEach((value, k) => expect(value - DIRICHLET[k]).toBeLessThan(result.errors[k]));
    expect((await eigen(pipeline, { ...disk, method: { degree: 30 } }, { count: 1 })).degree).toBe(30);
  });

  it('leaves the result unresolved if it may not rise far enough', async () => {
    const result = await eigen(pipeline, { ...disk, method: { maxDegree: 6 } });
    expect(result).toMatchObject({ status: 'unresolved', warnings: [{ code: 'degree' }] });
    expect(result.eigenvalues[5] - DIRICHLET[5]).toBeLessThan(result.errors[5]);
  });

  it('stops early on rough data', async () => {
    const result = await eigen(pipeline, { ...disk, equation: { gamma: '30 * abs(x - 0.2)' } }, { count: 1 });
    expect(result).toMatchObject({ status: 'unresolved', warnings: [{ code: 'algebraic' }] });
    expect(result.degree).toBeLessThan(200);
  });
});

it.each([
  [{}, 0, /whole number/],
  [{}, 2.5, /whole number/],
  [{}, 501, /limit/],
  [{ degree: 1 }, 4, /only 3 unknowns/],
])('refuses the method %o with the count %d', (method, count, message) =>
  expect(eigen(pipeline, { ...disk, method }, { count })).rejects.toThrow(message),
);

it('rejects once aborted', async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort(new Error('enough')) };
  await expect(eigen(pipeline, disk, options)).rejects.toThrow('enough');
});
