// These run the bundle, which `npm test` builds first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { file, folder } from './ellipsa.js';

const BIN = fileURLToPath(new URL('../bin/ellipsa.cjs', import.meta.url));
const PROBLEM = 'parameters: { k: 4 }\ndomain: { disk: 1 }\nequation: { f: k }';
const node = (...args) =>
  spawnSync(process.execPath, args, { input: PROBLEM, encoding: 'utf8', timeout: 60_000 });

it.each([
  ['with its bytecode', []],
  ['where V8 refuses the bytecode', ['--no-opt']],
])('solves from standard input %s', (_, flags) => {
  const { status, stdout, stderr } = node(...flags, BIN, 'solve', '-', '--json');
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout).max).toBeCloseTo(1, 12);
});

it('sets no flag of V8 that a later Node lacks', () => {
  const spy = file(
    'later.cjs',
    `Object.defineProperty(process.versions, 'v8', { value: '12.4.254.21-node.33' });
    const v8 = require('node:v8');
    const set = v8.setFlagsFromString;
    v8.setFlagsFromString = (flags) => (process.stderr.write(flags), set(flags));`,
  );
  const { status, stderr } = node('-r', spy, BIN, 'solve', '-');
  expect([status, stderr]).toEqual([0, '--expose-gc']);
});

it('has bytecode that this Node accepts', () => {
  const loader = new URL('../dist/index.js', import.meta.url);
  const code = `import('${loader}').then((m) => console.log('%s', m.loadBundle().script.cachedDataRejected))`;
  expect(node('-e', code).stdout).toBe('false\n');
});

it('finds what stays outside the bundle: fonts, native code and workers', () => {
  expect(node(BIN, 'solve', '-', '--plot', join(folder, 'u.png')).status).toBe(0);
  expect(readFileSync(join(folder, 'u.png'), 'latin1').slice(1, 4)).toBe('PNG');
  const { status, stdout } = node(BIN, 'sweep', '-', '--grid', 'k=4,8', '--workers', '2');
  expect([status, stdout.trim().split('\n').length]).toEqual([0, 2]);
});

it('ends at Ctrl-C, even inside a plugin that never yields', async () => {
  const plugin = file('endless.mjs', "import { writeSync } from 'node:fs'; writeSync(1, 'busy'); for (;;);");
  const child = spawn(process.execPath, [BIN, 'solve', file('p.yaml', PROBLEM), '--plugin', plugin], {
    timeout: 60_000,
    killSignal: 'SIGKILL',
  });
  child.stdout.once('data', () => child.kill('SIGINT'));
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});
