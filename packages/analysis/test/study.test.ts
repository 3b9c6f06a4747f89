import { createPipeline } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';
import { expect, test } from 'vitest';
import { study } from '../src/index.js';

const pipeline = createPipeline(standardPlugins());
const smooth = {
  parameters: { k: 2 },
  let: { v: 'sin(k*x) * cos(y)' },
  domain: { ellipse: [1.5, 1] },
  equation: { f: '(k^2 + 1) * v' },
  boundary: { dirichlet: 'v' },
};

test('the errors against a reference, text and a function agree', async () => {
  const degrees = [10, 2, 6, 6];
  const [finer, ...others] = await Promise.all(
    [{ reference: 24 }, { exact: 'v' }, { exact: ({ x, y, k }) => Math.sin(k * x) * Math.cos(y) }].map(
      (options) => study(pipeline, smooth, { degrees, ...options }),
    ),
  );
  expect(finer.rows.map(({ degree, unknowns }) => [degree, unknowns])).toEqual([
    [2, 6],
    [6, 28],
    [10, 66],
  ]);
  expect(finer.rows[2].error).toBeLessThan(1e-4 * finer.rows[0].error);
  expect([finer.reference, finer.solution.degree, finer.warnings]).toEqual([24, 24, []]);
  for (const { rows } of others)
    rows.forEach(({ error }, i) => expect(error / finer.rows[i].error).toBeCloseTo(1, 1));
});

test.each([{ disk: 1 }, { ball: 1 }])('an error at the very centre of %j is found', async (domain) => {
  const exact = ({ x, y, z = 0 }) => 1 / (1 + 1e4 * (x * x + y * y + z * z));
  const { rows } = await study(pipeline, { domain, equation: {} }, { degrees: [2], exact });
  expect(rows[0]).toMatchObject({ error: 1, relativeError: 1 });
});

test('coarse degrees stay on the branch that `initial` picks', async () => {
  const bratu = { domain: { disk: 1 }, equation: { f: 'exp(u)' }, initial: '4 * (1 - x^2 - y^2)' };
  const exact = '3.8421887157 - 2 * log(1 + (3 + sqrt(8)) * (x^2 + y^2))';
  const { rows } = await study(pipeline, bratu, { degrees: [4, 12, 28], exact });
  expect(rows[0].relativeError).toBeLessThan(0.2);
  expect(rows[2].error).toBeLessThan(1e-4);
});

test('a reference that is hardly better draws a warning', async () => {
  const rough = { domain: { disk: 1 }, equation: { f: 'abs(x)' } };
  const { warnings } = await study(pipeline, rough, { degrees: [4, 20], reference: 22 });
  expect(warnings).toContainEqual({
    code: 'reference',
    message: expect.stringContaining('from degree 20 up'),
  });
});

test('without a solution there are no errors', async () => {
  const { rows, warnings } = await study(
    pipeline,
    { domain: { disk: 1 }, equation: { f: '3 * exp(u)' } },
    { degrees: [4] },
  );
  expect(rows[0]).toMatchObject({ status: 'diverged', error: NaN });
  expect(warnings.at(-1).message).toMatch(/reference, at degree 9, diverged/);
});

test.each([
  [{ degrees: [] }, /list of degrees/],
  [{ degrees: [2.5] }, /whole number/],
  [{ degrees: [600] }, /past the limit, 512/],
  [{ degrees: [8], reference: 8 }, /must be above/],
  [{ degrees: [8], reference: 9, exact: 'v' }, /not both/],
  [{ degrees: [8], exact: 'w' }, /^exact: /],
  [{ degrees: [8], exact: 'log(x)' }, /exact solution is NaN at/],
])('%j is refused', async (options, message) => {
  await expect(study(pipeline, smooth, options)).rejects.toThrow(message);
});
