import { existsSync, mkdtempSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { selectCases } from '../src/cases.js';
import { sweep } from '../src/index.js';

const folder = mkdtempSync(join(tmpdir(), 'ellipsa-sweep-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
function file(contents?) {
  const path = join(folder, `${files++}.mjs`);
  if (contents !== undefined) writeFileSync(path, contents);
  return path;
}
const linesOf = (path) =>
  readFileSync(path, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

// max u = k R^2 / 4. The radius reaches the domain only through a parameter and a definition.
const problem = {
  parameters: { k: 1, a: 1, twice: '2*a' },
  let: { R: 'twice / 2' },
  domain: { disk: 'R' },
  equation: { f: 'k' },
};

it('solves every case, records one that fails, and goes on', async () => {
  const output = file();
  const { results } = await sweep(problem, { grid: { a: [1, -1, 2], k: [4, 8] }, output, workers: 2 });
  expect(results.map(({ status, max }) => max ?? status)).toEqual(
    [1, 2, 'failed', 'failed', 4, 8].map((value) => (value === 'failed' ? value : expect.closeTo(value, 12))),
  );
  expect(results[2].error.message).toMatch(/domain.disk/);
  expect(linesOf(output).sort((a, b) => a.case - b.case)).toEqual(results);
  expect(existsSync(`${output}.lock`)).toBe(false);
});

it('loads plugins in its workers', async () => {
  const plugin = file(`export default () => ({ kind: 'mapping', name: 'round', create: () => ({
    build(spec, context) {
      const radius = context.number(spec);
      return { dimension: 2, evaluate: (points) => points.map((axis) => axis.map((x) => radius * x)) };
    } }) });`);
  const { results } = await sweep(
    { ...problem, domain: { round: 'a' } },
    { cases: [{ a: 2 }], plugins: [plugin] },
  );
  expect(results[0].max).toBeCloseTo(1, 10);
});

describe('resuming', () => {
  const grid = { k: [1, 2, 2, 3, 4, 5] };

  it('loses and repeats nothing after an abort, a line cut off, or a lock left behind', async () => {
    const [output, controller] = [file(), new AbortController()];
    const onResult = (_, { done }) => done === 3 && controller.abort();
    const first = await sweep(problem, { grid, output, workers: 1, signal: controller.signal, onResult });
    expect([first.results.length, first.total]).toEqual([3, 6]);
    writeFileSync(output, readFileSync(output, 'utf8').slice(0, -30));
    writeFileSync(`${output}.lock`, '1 another-machine\n');
    utimesSync(`${output}.lock`, 0, 0);

    expect((await sweep(problem, { grid, output, workers: 1 })).resumed).toBe(2);
    expect(linesOf(output).map(({ parameters }) => parameters.k)).toEqual(grid.k);
  });

  it('extends a sweep whose file an editor has saved', async () => {
    const output = file();
    await sweep(problem, { grid: { k: [1, 3] }, output, workers: 1 });
    writeFileSync(output, `\ufeff${readFileSync(output, 'utf8').trimEnd().replace('\n', '\r\n\r\n')}`);
    const extended = await sweep(problem, { grid: { k: [1, 2, 3] }, output });
    expect([extended.resumed, ...extended.results.map(({ case: k }) => k)]).toEqual([2, 1, 2, 3]);
    expect((await sweep(problem, { grid: { k: [1, 2, 3] }, output })).resumed).toBe(3);
  });

  it('refuses the results of another problem, and a file that a running sweep has', async () => {
    const output = file();
    let rival;
    const onResult = () => (rival = sweep(problem, { grid, output }).catch((error) => error));
    await sweep(problem, { grid: { k: [1] }, output, onResult });
    expect((await rival).message).toMatch(/Another sweep is writing/);
    await expect(sweep({ ...problem, tolerance: 1e-3 }, { grid, output })).rejects.toThrow(/another problem/);
    expect(linesOf(output)).toHaveLength(1);
  });

  it.each(['my notes', 'a,b\n1,2\n', '{"some": "json"}\n'])('leaves the file %j alone', async (text) => {
    const output = file(text);
    await expect(sweep(problem, { grid, output })).rejects.toThrow(/line 1 is not the result of a sweep/);
    expect(readFileSync(output, 'utf8')).toBe(text);
  });
});

describe('the cases', () => {
  const select = (selection) => selectCases(selection, ['k', 'a']).cases;

  it('are shared out among shards, each to just one', () => {
    const selection = { cases: [{ a: 1 }, { a: 2 }], grid: { k: [1, 2, 3, 4, 5] } };
    const shards = [1, 2, 3].map((k) => select({ ...selection, shard: [k, 3] }));
    expect(shards.map(({ length }) => length)).toEqual([4, 3, 3]);
    expect(shards.flat().sort((a, b) => a.case - b.case)).toEqual(select(selection));
    expect(select(selection)[6]).toEqual({ case: 7, parameters: { a: 2, k: 2 } });
  });

  it.each(['k,a\n0.5,1\n2,3\n', '\ufeffMy runs\r\nK;Note;A\r\n0,5;first;1\r\n\r\n2;second;3\r\n'])(
    'are read from %j',
    (text) =>
      expect(select({ cases: file(text) }).map(({ parameters }) => parameters)).toEqual([
        { k: 0.5, a: 1 },
        { k: 2, a: 3 },
      ]),
  );

  it.each([
    [{}, /nothing to sweep/],
    [{ grid: { K: [1] } }, /Did you mean "k"/],
    [{ grid: { k: [] } }, /list of values/],
    [{ grid: { k: [NaN] } }, /finite number/],
    [{ grid: { k: [1] }, cases: [{ k: 2 }] }, /in both/],
    [{ grid: { k: [1] }, shard: [0, 4] }, /from 1 to N/],
    [{ grid: { k: Array(1001).fill(1), a: Array(1000).fill(1) } }, /past the limit/],
    [{ cases: file('1,2\n3,4\n') }, /needs a header/],
    [{ cases: file('k,k\n1,2\n') }, /Two columns/],
    [{ cases: file('k,a\n1,big\n') }, /"a" holds no numbers/],
  ])('are refused: %#', (selection, message) => expect(() => select(selection)).toThrow(message));
});

it.each([
  [{ equation: { f: 'epx(u)' } }, /epx/],
  [{ tolerance: 5 }, /tolerance/],
  [{ equation: { f: () => 1 } }, /equation.f: .* only numbers and text/],
])('refuses %o before it writes anything', async (change, message) => {
  const output = file();
  await expect(sweep({ ...problem, ...change }, { grid: { k: [1, 2] }, output })).rejects.toThrow(message);
  expect(existsSync(output)).toBe(false);
});
