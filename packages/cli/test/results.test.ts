import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { ellipsa, file, folder } from './ellipsa.js';

const disk = file('disk.yaml', { domain: { disk: 1 }, equation: { f: 4 } }); // 1 - r^2
const ball = file('ball.yaml', { domain: { ball: 1 }, equation: { f: 6 } });
const out = (name) => join(folder, name);
const read = (name) => readFileSync(out(name), 'latin1');

describe('solve', () => {
  test('writes every format', async () => {
    const starts = {
      'u.png': '\x89PNG',
      'u.svg': '<svg',
      'u.html': '<!doctype',
      'u.vtu': '<?xml',
      'u.csv': 'x,y,u,ux,uy\n',
    };
    const flags = Object.keys(starts).flatMap((name) => [
      /vtu|csv/.test(name) ? '--export' : '--plot',
      out(name),
    ]);
    expect((await ellipsa('solve', disk, ...flags)).status).toBe(0);
    for (const [name, start] of Object.entries(starts)) expect(read(name).slice(0, start.length)).toBe(start);
  });

  test('pairs views with pictures', async () => {
    await ellipsa(
      'solve',
      disk,
      '--plot',
      out('a.svg'),
      '--view',
      'map',
      '--plot',
      out('b.svg'),
      '--view',
      'error',
    );
    expect(read('a.svg')).toContain('<title>The grid');
    expect(read('b.svg')).toContain('error estimate');
  });

  test('slices where it is told', async () => {
    await ellipsa('solve', ball, '--plot', out('c.svg'), '--slice', 'Z = 0.5', '--slice', '1,1,0@0.1,0,0');
    expect(read('c.svg')).toMatch(/>z = 0\.5<.*>normal \(1, 1, 0\), through \(0\.1, 0, 0\)</s);
  });

  test.each([
    [disk, ['--slice', 'z=0'], /this domain is in 2D/],
    [disk, ['--view', 'side'], /The views are/],
    [disk, ['--view', 'map', '--view', 'error'], /found 2 for 1/],
    [ball, ['--view', 'surface'], /needs a 2D solution/],
    [ball, ['--slice', 'z=2'], /misses the domain/],
    [ball, ['--slice', '0,0,0'], /must not be zero/],
    [ball, ['--slice', '1,1'], /Give a plane/],
  ])('refuses an impossible picture before solving: %#', async (problem, flags, message) => {
    const result = await ellipsa('solve', problem, '--plot', out('never.svg'), ...flags);
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(existsSync(out('never.svg'))).toBe(false);
  });

  test('starts from a saved solution, and never writes over it', async () => {
    const bratu = { domain: { disk: 1 }, equation: { f: 'exp(u)' } };
    await ellipsa(
      'solve',
      file('upper.yaml', { ...bratu, initial: '4 * (1 - x^2 - y^2)' }),
      '--save',
      out('upper.json'),
    );
    const args = ['solve', file('bratu.yaml', bratu), '--initial', out('upper.json')];
    expect(JSON.parse((await ellipsa(...args, '--json')).stdout).max).toBeCloseTo(
      Math.log(8 * (3 + Math.sqrt(8))),
      6,
    );
    expect(await ellipsa(...args, '--save', out('upper.json'))).toMatchObject({ status: 2, stdout: '' });
    expect((await ellipsa('solve', ball, '--initial', out('upper.json'))).stderr).toMatch(
      /--initial .*is in 2D/,
    );
  });
});

describe('eval', () => {
  const saved = out('saved.json');
  beforeAll(() => ellipsa('solve', disk, '--save', saved));

  test('prints CSV for the points of a spreadsheet, and warns of those outside', async () => {
    const { status, stdout, stderr } = await ellipsa(
      'eval',
      saved,
      file('points.csv', '\uFEFFx;y\r\n0,5;0,5\r\n2;0\r\n'),
    );
    const [header, inside, outside] = stdout.split('\n');
    expect([status, header, outside]).toEqual([0, 'x,y,u,ux,uy', '2,0,,,']);
    expect(inside.split(',').map(Number)).toEqual([0.5, 0.5, 0.5, -1, -1].map((x) => expect.closeTo(x, 10)));
    expect(stderr).toMatch(/\(2, 0\) is outside/);
  });

  test('prints JSON', async () => {
    const { stdout } = await ellipsa('eval', saved, '--at', '-0.5,0', '--at', '3,3', '--json');
    expect(JSON.parse(stdout).probes).toEqual([
      {
        point: [-0.5, 0],
        value: expect.closeTo(0.75, 10),
        gradient: [expect.closeTo(1, 10), expect.closeTo(0, 10)],
      },
      { point: [3, 3], value: null, gradient: null },
    ]);
  });

  test('summarises and draws without points', async () => {
    expect((await ellipsa('eval', saved, '--plot', out('later.svg'))).stdout).toMatch(/max u +1\n/);
    expect(read('later.svg')).toContain('Contours of u');
  });

  test('refuses bad input', async () => {
    const points = file('mine.csv', '0,0\n');
    for (const [args, message] of [
      [[file('cut.json', read('saved.json').slice(0, 300))], /cut\.json is cut off/],
      [[disk], /disk\.yaml is not a saved solution/],
      [[saved, '--at', '1,2,3'], /has 2 coordinates/],
      [[saved, points, '--export', points], /mine\.csv/],
    ]) {
      expect(await ellipsa('eval', ...args)).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringMatching(message),
      });
    }
    expect(read('mine.csv')).toBe('0,0\n');
  });
});

describe('study', () => {
  const quartic = file('quartic.yaml', { domain: { disk: 1 }, equation: { f: '16 * (x^2 + y^2)' } }); // 1 - r^4

  test('tabulates, plots and exports the errors', async () => {
    const files = ['--plot', out('errors.html'), '--export', out('errors.csv')];
    const { status, stdout } = await ellipsa(
      'study',
      quartic,
      '--degrees',
      '0..2',
      '--reference',
      '6',
      ...files,
    );
    // At n = 0 the solution is 4/3 (1 - r^2).
    expect([status, stdout]).toEqual([0, expect.stringMatching(/degree 6\n\n.*\n0 +1 +3\.3e-1 +3\.3e-1/)]);
    expect(read('errors.html')).toMatch(/<td>3\.3e-1<\/td>.*maximum error/s);
    expect(read('errors.csv')).toMatch(/^degree,unknowns,status,error,.*\n0,1,converged,0\.33333/);
  });

  test('takes steps, lists and an exact solution', async () => {
    const { stdout } = await ellipsa(
      'study',
      quartic,
      '--degrees',
      '2..7:2, 9',
      '--exact',
      '1 - (x^2+y^2)^2',
      '--json',
    );
    const { reference, rows } = JSON.parse(stdout);
    expect([reference, rows.map(({ degree }) => degree)]).toEqual(['exact', [2, 4, 6, 9]]);
    expect(Math.max(...rows.map(({ error }) => error))).toBeLessThan(1e-12);
  });

  test.each([
    [['--degrees', '9..5'], /rising range/],
    [['--degrees', '5..9:0'], /rising range/],
    [['--degrees', '5..9', '--reference', '9'], /must be above/],
    [['--degrees', '5', '--exact', '1 +'], /--exact: /],
    [[], /--degrees/],
  ])('refuses %j', async (flags, message) => {
    expect(await ellipsa('study', quartic, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
