import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, vi } from 'vitest';
import { readGrid } from '../src/grid.js';
import { ellipsa, file, folder } from './ellipsa.js';

const bratu = file(
  'bratu.yaml',
  'parameters: { k: 0 }\ndomain: { disk: 1 }\nequation:\n  f: k * exp(u)\nprobes: [[0, 0], [2, 0]]\n',
);
const out = (name) => join(folder, name);
const linesOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8').trimEnd().split('\n') : []);

/** Runs the built command in a process of its own, and signals it once a file has some lines. */
async function stopped(signal, path, ...args) {
  const child = spawn(process.execPath, [
    fileURLToPath(new URL('../bin/ellipsa.cjs', import.meta.url)),
    ...args,
  ]);
  let stdout = '';
  child.stdout.on('data', (chunk) => (stdout += chunk));
  const closed = once(child, 'close');
  await vi.waitUntil(() => linesOf(path).length > 3 || child.exitCode !== null, {
    timeout: 60_000,
    interval: 5,
  });
  child.kill(signal);
  return { status: (await closed)[0], stdout };
}

describe('eigen', () => {
  it('prints eigenvalues, and writes the eigenfunctions', async () => {
    const files = ['--plot', out('modes.svg'), '--export', out('modes.csv'), '--mode', '1', '--mode', '3'];
    const { status, stdout } = await ellipsa('eigen', bratu, '--count', '3', '--json', ...files);
    const { eigenvalues, probes } = JSON.parse(stdout);
    expect(status).toBe(0);
    expect(eigenvalues).toEqual(
      [5.783185963, 14.681970642, 14.681970642].map((value) => expect.closeTo(value, 8)),
    );
    // 1 / (sqrt(pi) J_1(j_01))
    expect(probes.map(({ values }) => values?.[0])).toEqual([expect.closeTo(1.08676, 4), undefined]);
    expect(readFileSync(out('modes.svg'), 'utf8')).toMatch(
      /mode 1, eigenvalue 5.783186[^]*mode 3, eigenvalue 14.68197/,
    );
    expect(linesOf(out('modes.csv'))[0]).toBe('x,y,mode1,mode1_x,mode1_y,mode3,mode3_x,mode3_y');
    expect((await ellipsa('eigen', bratu)).stdout).toMatch(/^1 +5\.78318596/m);
  });

  it.each([
    [2, /not symmetric/, [file('flow.json', { domain: { disk: 1 }, equation: { f: '-20*ux' } })]],
    [2, /needs a --count/, [bratu, '--count', '2', '--mode', '3']],
    [2, /whole number/, [bratu, '--count', '0']],
    [3, /no eigenvalues/, [bratu, '--set', 'k=3']],
  ])('exits with %d and says %s', async (status, message, args) =>
    expect(await ellipsa('eigen', ...args)).toMatchObject({ status, stderr: expect.stringMatching(message) }),
  );
});

describe('continue', () => {
  const follow = ['continue', bratu, '--parameter', 'k', '--to', '10'];

  it('prints the fold, and writes the diagram and the table', async () => {
    const files = ['--plot', out('branch.svg'), '--export', out('branch.csv')];
    const { status, stdout } = await ellipsa(...follow, '--max-points', '14', '--json', ...files);
    const { end, points, folds } = JSON.parse(stdout);
    expect([status, end, points.length]).toEqual([3, 'limit', 14]);
    const height = expect.closeTo(Math.log(4), 7);
    expect(folds).toMatchObject([{ parameter: expect.closeTo(2, 8), max: height, probes: [height, null] }]);
    const table = linesOf(out('branch.csv'));
    expect(table[0]).toBe(
      'k,kind,stable,unstableModes,min,max,integral,norm,degree,errorEstimate,probe1,probe2',
    );
    expect(table.map((line) => line.split(',').slice(1, 3).join()).join(' ')).toMatch(
      /(point,true )+fold, (point,false ?)+$/,
    );
    expect(readFileSync(out('branch.svg'), 'utf8')).toMatch(/>stable<[^]*>unstable<[^]*>fold</);
  });

  it('succeeds at the fold that was asked for', async () =>
    expect(await ellipsa(...follow, '--folds', '1')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/folds +k = 2$/m),
    }));

  it('keeps its points when interrupted', async () => {
    const path = out('interrupted.csv');
    const { status, stdout } = await stopped('SIGINT', path, ...follow, '--json', '--export', path);
    const { end, points, folds } = JSON.parse(stdout);
    expect([status, end]).toEqual([130, 'interrupted']);
    expect(linesOf(path)).toHaveLength(1 + points.length + folds.length);
  });
});

describe('sweep', () => {
  it('prints a line for each case of its shard, and exits with 3 if one diverges', async () => {
    const { status, stdout, stderr } = await ellipsa(
      'sweep',
      bratu,
      '--cases',
      file('k.csv', 'k\n0\n1\n2\n3\n'),
      '--shard',
      '2/2',
      '--workers',
      '1',
    );
    expect(
      stdout
        .trimEnd()
        .split('\n')
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { case: 2, status: 'converged', max: expect.closeTo(2 * Math.log(4 - Math.sqrt(8)), 8) },
      { case: 4, status: 'diverged', errorEstimate: null },
    ]);
    expect(status).toBe(3);
    expect(stderr).toMatch(/1 of 2 cases did not converge. The first is case 4, with k = 3/);
  });

  it('resumes after a kill', async () => {
    const path = out('killed.jsonl');
    const args = ['sweep', bratu, '--grid', 'k=0..1:150', '--out', path, '--workers', '2', '--json'];
    await stopped('SIGKILL', path, ...args);
    const { cases, resumed, converged } = JSON.parse((await ellipsa(...args)).stdout);
    expect([cases, converged, resumed >= 3 && resumed < 150]).toEqual([150, 150, true]);
    const numbers = linesOf(path).map((line) => JSON.parse(line).case);
    expect(numbers.sort((a, b) => a - b)).toEqual(Array.from({ length: 150 }, (_, k) => k + 1));
  });

  it('never appends to an input', async () =>
    expect((await ellipsa('sweep', bratu, '--grid', 'k=1', '--out', bratu)).stderr).toMatch(
      /it is an input file/,
    ));

  it.each([
    ['k=1, 2.5,−3', [1, 2.5, -3]],
    ['k=0.1..0.4:4', [0.1, 0.2, 0.3, 0.4]],
    ['k=-0.1..0.2:4', [-0.1, 0, 0.1, 0.2]],
    ['k=1..1e-3:4:log', [1, 0.1, 0.01, 0.001]],
  ])('reads the grid %s', (text, k) => expect(readGrid([text])).toEqual({ k }));

  it.each(['k', 'k=', 'k=1,,2', 'k=0:0.1:1', 'k=0..1', 'k=0...5:3', 'k=0..1:0.1', 'k=0..1:3:log'])(
    'refuses the grid %s',
    (text) => expect(() => readGrid([text])).toThrow(`--grid ${text}: `),
  );
});
