import { existsSync, readFileSync } from 'node:fs';
import { beforeAll, expect, it } from 'vitest';
import { Project, tarballsOf } from './project.js';

// The author's folder and the user's each have their own copy of core.
let author, user, solovev;
const plugin = (name) => author.path(`${name}.js`);
const ellipsa = (...args) => user.run('npx', '--no', 'ellipsa', ...args);

beforeAll(async () => {
  [author, user] = [new Project('author'), new Project('user')];
  await author.install(...tarballsOf('core', 'conformance'));
  await user.install(...tarballsOf('cli'));
  for (const name of ['koornwinder', 'tokamak'])
    author.copy(`examples/plugins/dist/${name}.js`, `${name}.js`);
  for (const { folder } of [author, user])
    expect(existsSync(`${folder}/node_modules/@ellipsa/core`)).toBe(true);
  solovev = readFileSync(user.copy('examples/plugins/solovev.yaml', 'solovev.yaml'), 'utf8');
});

it("runs the conformance suites under Node's own test runner", async () => {
  const file = author.write(
    'conformance.test.js',
    `import { test } from 'node:test';
    import { basisSuite, mappingSuite } from '@ellipsa/conformance';
    import koornwinder from './koornwinder.js';
    import tokamak from './tokamak.js';
    const examples = [{ spec: { majorRadius: 3, minorRadius: 1, triangularity: 0.4 } }];
    for (const { name, run } of [...basisSuite(koornwinder()), ...mappingSuite(tokamak(), { examples })])
      test(name, run);`,
  );
  expect(await author.run('node', '--test', '--test-reporter=tap', file)).toMatch(/# pass 12\n# fail 0/);
});

it('lists both plugins, and solves with both through --plugin', async () => {
  const flags = ['--plugin', plugin('tokamak'), '--plugin', plugin('koornwinder')];
  expect(await ellipsa('plugins', ...flags)).toMatch(/tokamak[^]*koornwinder/);
  const solve = async (text) =>
    JSON.parse(await ellipsa('solve', user.write('p.yaml', text), '--json', ...flags));
  const result = await solve(`${solovev}method: { basis: koornwinder }\n`);
  const outline = 'curve: [1 + 0.32*cos(t + asin(0.33)*sin(t)), 0.544*sin(t)]';
  const builtIn = await solve(solovev.replace(/tokamak: .*/, outline));
  expect(result).toMatchObject({ status: 'converged', basis: 'koornwinder' });
  expect(result.probes[0].value).toBeCloseTo(builtIn.probes[0].value, 10);
});

it("reports a plugin's refusal as bad input, at its line", async () => {
  const file = user.write('bad.yaml', solovev.replace('minorRadius: 0.32', 'minorRadius: 2'));
  const { cause } = await ellipsa('solve', file, '--plugin', plugin('tokamak')).catch((error) => error);
  expect(cause.code).toBe(2);
  expect(cause.stderr).toMatch(/bad.yaml:7:\d+[^]*between 0 and 1/);
});

it("composes pipelines from the other copy's plugins, wrappers, domains, solutions and errors", async () => {
  const core = author.write('core.js', "export * from '@ellipsa/core';");
  const result = await user.evaluate(`
    import * as ours from '@ellipsa/core';
    import { standardPlugins } from '@ellipsa/standard';
    import * as theirs from '${core}';
    import tokamak from '${plugin('tokamak')}';
    let calls = 0;
    const counted = theirs.wrap('solver', 'newton-krylov', (inner) => ({
      solve: (...rest) => (calls++, inner.solve(...rest)),
    }));
    const first = theirs.createPipeline([standardPlugins(), tokamak()]);
    const second = ours.createPipeline([standardPlugins(), counted]);
    const equation = { f: 'exp(u)' };
    const u = await first.solve({ domain: { tokamak: { majorRadius: 2, minorRadius: 1 } }, equation });
    const callsByFirst = calls;
    const v = await second.solve({ domain: u.domain, equation, initial: u });
    console.log(JSON.stringify({
      distinct: ours.EllipsaError !== theirs.EllipsaError,
      recognised: new theirs.EllipsaError('plugin', '') instanceof ours.EllipsaError,
      callsByFirst,
      wrapped: calls > 0,
      value: v.at([2, 0]),
    }));`);
  const value = expect.closeTo(Math.log(8 * (3 - Math.sqrt(8))), 8);
  expect(result).toEqual({ distinct: true, recognised: true, callsByFirst: 0, wrapped: true, value });
});
