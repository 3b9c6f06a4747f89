import { formatPath } from '@ellipsa/core';
import { solve } from '@ellipsa/standard';
import { expect, it } from 'vitest';

const spiral = ['(3 + x)*cos(3.4*y)', '(3 + x)*sin(3.4*y)'];

it.each([
  [{ equation: { gama: 2 } }, 'equation.gama', /Did you mean "gamma"/],
  [{ f: 1 }, 'f', /belongs under "equation"/],
  [{ domain: { dsik: 1 } }, 'domain.dsik', /Did you mean "disk"/],
  [{ domain: { disk: 1, ball: 1 } }, 'domain', /one key .* found disk and ball/],
  [{ domain: { disk: 1e200 } }, 'domain.disk', /change the units/],
  [{ domain: { map: ['x - y + 1.0001*x^2', 'x + y'] } }, 'domain.map', /folds .* \(-1, 0\)/],
  [{ domain: { map: ['x^2 - y^2', '2*x*y'] } }, 'domain.map', /det J is zero at the point \(0, 0\)/],
  [{ domain: { map: spiral } }, 'domain.map', /overlaps itself near \(-\d/],
  [{ domain: { map: [...spiral, 'z'] } }, 'domain.map', /overlaps itself near \(-\d/],
  [{ domain: { map: ['sqrt(x)', 'y'] } }, 'domain.map', /NaN at the point \(-0/],
  [{ equation: { A: 'x' } }, 'equation.A', /not elliptic.* at the point \(-0/],
  [
    {
      equation: {
        A: [
          [1, 2],
          [2, 1],
        ],
      },
    },
    'equation.A',
    /not positive definite/,
  ],
  [
    {
      equation: {
        A: [
          [1, 0.1],
          [0, 1],
        ],
      },
    },
    'equation.A',
    /which is not symmetric/,
  ],
  [
    {
      equation: {
        A: [
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
      },
    },
    'equation.A',
    /2 rows of 2/,
  ],
  [{ equation: { A: '-1 - u^2' } }, 'equation.A', /not elliptic/],
  [{ equation: { f: 'log(x)' } }, 'equation.f', /NaN at the point \(-0/],
  [{ equation: { f: 'u + sqrt(x + 0.999)' } }, 'equation.f', /NaN at the point \(-0.999/],
  [{ parameters: { p: -1 }, equation: { f: '1 + sqrt(p)' } }, 'equation.f', /NaN/],
  [{ equation: { gamma: 'sqrt(y)' } }, 'equation.gamma', /NaN at the point/],
  [{ equation: { f: (x, y) => x * y } }, 'equation.f', /takes one object/],
  [{ equation: { f: Math.sin } }, 'equation.f', /takes one object/],
  [{ equation: { f: ({ z }) => z } }, 'equation.f', /reads "z"/],
  [{ equation: { f: () => undefined } }, 'equation.f', /return a number/],
  [{ boundary: { dirichlet: 'log(y)' } }, 'boundary.dirichlet', /NaN at the point/],
  [{ boundary: { robin: { g: 1 } } }, 'boundary.robin', /needs "alpha"/],
  [
    { boundary: { neumann: { g: '-u', approach: 'auxiliary' } } },
    'boundary.neumann.approach',
    /not depend on u/,
  ],
  [{ initial: 'log(x)' }, 'initial', /NaN at the point/],
  [{ tolerance: 0 }, 'tolerance', /between 0 and 1/],
  [{ probes: [0, 0] }, 'probes[0]', /list of 2 numbers/],
  [{ method: { degree: 513 } }, 'method.degree', /limit in 2D, 512/],
  [{ domain: { ball: 1 }, method: { maxDegree: 129 } }, 'method.maxDegree', /limit in 3D, 128/],
  [{ method: { degree: 2.5 } }, 'method.degree', /whole number/],
  [{ method: { degree: 20, order: 5 } }, 'method.order', /at least 20/],
  [{ method: { degree: 400, tabulate: true } }, 'method', /At degree 400 .* 1 GB/],
  [{ method: { basis: 'ball3d' } }, 'method.basis', /For 2D there are: zernike, ridge/],
])('refuses %j', async (change, place, message) => {
  const error = await solve({ domain: { disk: 1 }, equation: { f: 1 }, ...change }).then(
    () => expect.unreachable(),
    (thrown) => thrown,
  );
  expect(error.message).toMatch(message);
  expect(formatPath(error.path)).toBe(place);
});

it('refuses to override a parameter that the problem lacks', async () => {
  const problem = { parameters: { rate: 1 }, domain: { disk: 1 }, equation: { f: 'rate' } };
  await expect(solve(problem, { parameters: { rat: 2 } })).rejects.toThrow(/Did you mean "rate"/);
  expect((await solve(problem, { parameters: { rate: 4 } })).at([0, 0])).toBeCloseTo(1, 13);
});
