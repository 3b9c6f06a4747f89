import { solve } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';
import { trueError } from './manufactured.js';

const [disk, ball] = [{ disk: 1 }, { ball: 1 }];
const codes = (solution) => solution.warnings.map(({ code }) => code);
const centre = (solution) => solution.at(Array(solution.domain.dimension).fill(0));

/** Bratu's -Lap u = lambda exp(u) on the disk, in closed form. */
function bratu(lambda, branch) {
  const b = (4 - lambda + branch * Math.sqrt(16 - 8 * lambda)) / lambda;
  return ([x, y]) => Math.log((8 * b) / lambda / (1 + b * (x * x + y * y)) ** 2);
}

// Values at the centre are by radial shooting, and for Lane-Emden from Boyd's radii, as Dedalus lists them.
describe('hard starts', () => {
  it.each([
    ['an indefinite operator', { equation: { gamma: -40, f: 1 } }, 0.08424481225368326],
    ['an indefinite Jacobian', { equation: { f: 'u^3' }, initial: '3*(1 - x^2 - y^2)' }, 3.573900981927485],
    ['a start that ignores the boundary', { equation: { f: 'u^3' }, initial: 3 }, 3.573900981927485],
    [
      'a fractional power',
      { domain: ball, equation: { f: 'u^1.5' }, initial: '200*(1 - x^2 - y^2 - z^2)^2', tolerance: 1e-6 },
      178.2202669507653,
    ],
    ['an infinite derivative', { parameters: { k: 0 }, equation: { f: '1 + k*sqrt(u)' } }, 0.25],
    ['a square root', { equation: { f: '-sqrt(u)' }, boundary: { dirichlet: 1 } }, 0.7725639068382559],
    [
      'a boundary layer',
      { equation: { f: '-sinh(u)' }, boundary: { dirichlet: 8 }, tolerance: 1e-7 },
      2.7013483076134635,
    ],
    ['a start where f is undefined', { equation: { f: '-log(u)' }, boundary: { neumann: 0 } }, 1],
  ])('solves past %s', async (_, problem, value) => {
    const solution = await solve({ domain: disk, ...problem });
    expect(solution.status).toBe('converged');
    expect(Math.abs(centre(solution) - value)).toBeLessThan(solution.tolerance * solution.norm('max'));
  });

  it.each(
    [1e-9, 1, 1e6].flatMap((radius) => ['newton-krylov', 'trust-region'].map((solver) => [radius, solver])),
  )('leaves a singular Jacobian on a disk of radius %d with %s', async (radius, solver) => {
    const solution = await solve({
      domain: { disk: radius },
      equation: { f: '8 - u^3' },
      boundary: { neumann: 0 },
      method: { solver },
    });
    expect([solution.status, ...codes(solution)]).toEqual(['converged']);
    expect(centre(solution)).toBeCloseTo(2, 8);
  });

  it('heats a small radiating ball from absolute zero', async () => {
    const solution = await solve({
      domain: { ball: 0.01 },
      equation: { A: 400, f: 1e6 },
      boundary: { neumann: '-5.67e-8*u^4' },
    });
    expect(solution.status).toBe('converged');
    expect(centre(solution)).toBeCloseTo((1e4 / 3 / 5.67e-8) ** 0.25 + 100 / 2400, 6);
  });
});

describe('several solutions', () => {
  const problem = { domain: disk, equation: { f: 'exp(u)' } };

  it('takes the branch that initial points to', async () => {
    expect(trueError(await solve(problem), bratu(1, -1))).toBeLessThan(1e-8);
    for (const initial of ['4*(1 - x^2 - y^2)', ({ x, y }) => 4 * (1 - x * x - y * y)]) {
      expect(trueError(await solve({ ...problem, initial }), bratu(1, 1))).toBeLessThan(1e-8);
    }
  });

  it('restarts from its answer at once, at the same degree, and follows it to a nearby domain', async () => {
    const upper = await solve({ ...problem, initial: '4*(1 - x^2 - y^2)' });
    const again = await solve({ ...problem, initial: upper });
    expect(again).toMatchObject({ status: 'converged', degree: upper.degree });
    expect(again.history.map(({ steps }) => steps)).toEqual([1, 1]);
    const nearby = await solve({ ...problem, domain: { map: ['1.02*y', '1.02*x'] }, initial: upper });
    expect(centre(nearby)).toBeCloseTo(bratu(1.02 ** 2, 1)([0, 0]), 6);
  });

  it('keeps the shape of a guess whose height is wrong', async () => {
    const solution = await solve({ domain: disk, equation: { f: 'u^3' }, initial: '20*x*(1 - x^2 - y^2)' });
    expect(solution.status).toBe('converged');
    expect(solution.at([0.4, 0])).toBeGreaterThan(5);
    expect(solution.at([-0.4, 0])).toBeCloseTo(-solution.at([0.4, 0]), 7);
  });

  it('finds a ground state that is much narrower than the guess', async () => {
    const problem = { domain: { ellipse: [3, 1] }, equation: { f: 'u^5' }, tolerance: 1e-5 };
    const [wide, close] = await Promise.all(
      ['2*(1 - x^2/9 - y^2)', '1.9*exp(-3*(x^2 + y^2))'].map((initial) => solve({ ...problem, initial })),
    );
    expect([wide.status, close.status]).toEqual(['converged', 'converged']);
    expect(centre(wide)).toBeGreaterThan(1);
    expect(centre(wide)).toBeCloseTo(centre(close), 4);
  });

  it('says when the result is zero only because the start was', async () => {
    const trivial = await solve({ domain: disk, equation: { f: 'u^3' } });
    expect(trivial.norm('max')).toBe(0);
    expect(trivial.warnings).toEqual([{ code: 'trivial', message: expect.stringContaining('"initial"') }]);
    expect((await solve({ domain: disk, equation: { f: 0 } })).warnings).toEqual([]);
  });

  it('reaches zero from a start that is not', async () => {
    const solution = await solve({ domain: disk, equation: { f: '-u - u^3' }, initial: 5 });
    expect([solution.status, solution.norm('max')]).toEqual(['converged', 0]);
  });
});

describe('near a fold', () => {
  it('goes on past a coarse degree that has no solution', async () => {
    // The lowest grid has a node on the ring, and so overrates the source.
    const problem = {
      domain: disk,
      equation: { f: '20*exp(u - 1000*(x^2 + y^2 - 0.381)^2)' },
      tolerance: 1e-5,
    };
    const { status, history } = await solve(problem);
    expect([history[0].converged, status]).toEqual([false, 'converged']);
  });

  it('converges just before it', async () => {
    const solution = await solve({ domain: disk, equation: { f: '1.9999*exp(u)' } });
    expect(solution.status).toBe('converged');
    expect(trueError(solution, bratu(1.9999, -1))).toBeLessThan(1e-8);
  });

  it.each([
    [disk, '2.001*exp(u)'],
    [disk, '1/(1 - u)^2'],
    [ball, '4*exp(u)'],
  ])('diverges past it on %j with %s', async (domain, f) => {
    const solution = await solve({ domain, equation: { f } });
    expect(solution).toMatchObject({ status: 'diverged', errorEstimate: Infinity });
    expect(solution.warnings[0].message).toMatch(/residual went .* "initial"/);
    expect(solution.history.at(-1).residuals.length).toBeGreaterThan(3);
  });
});

it('does not call a result converged where f is undefined', async () => {
  const solution = await solve({ domain: disk, equation: { f: 'sqrt(u) - 1' } });
  expect([solution.status, ...codes(solution)]).toEqual(['unresolved', 'undefined']);
});

describe('quasilinear equations', () => {
  const cases = [
    [
      { ellipse: [1.1, 0.9] },
      { A: '1/sqrt(1 + ux^2 + uy^2)' },
      'log(cos(y)/cos(x))',
      ([x, y]) => Math.log(Math.cos(y) / Math.cos(x)),
    ],
    [ball, { A: 'exp(u)' }, 'log(6 + x*y + z)', ([x, y, z]) => Math.log(6 + x * y + z)],
    [disk, { f: '-20*ux' }, 'exp(20*(x - 1)) + y', ([x, y]) => Math.exp(20 * (x - 1)) + y],
    [disk, { A: 0.25, f: ({ u, ux }) => -u * ux }, '-tanh(2*x)', ([x]) => -Math.tanh(2 * x)],
    [
      disk,
      {
        A: [
          ['u', 0.1],
          [0.1, 1],
        ],
      },
      'sqrt(2 + x)',
      ([x]) => Math.sqrt(2 + x),
    ],
  ];

  it.each(cases)('solves case %#', async (domain, equation, g, exact) => {
    const solution = await solve({ domain, equation, boundary: { dirichlet: g }, tolerance: 1e-9 });
    expect(solution.status).toBe('converged');
    expect(trueError(solution, exact)).toBeLessThan(1e-9);
  });
});
