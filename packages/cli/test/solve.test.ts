import { describe, expect, it } from 'vitest';
import { ellipsa, file } from './ellipsa.js';

// u = k (1 - x^2 - y^2) / 4
const POISSON = 'parameters: { k: 4 }\ndomain: { disk: 1 }\nequation:\n  f: k\nprobes: [[0.5, 0], [2, 0]]\n';
const poisson = file('poisson.yaml', POISSON);

describe('solve', () => {
  it('prints a summary, and warns on standard error', async () => {
    const { status, stdout, stderr } = await ellipsa('solve', poisson);
    expect(status).toBe(0);
    expect(stdout).toMatch(/^status +converged\nerror estimate +\d/);
    expect(stdout).toMatch(/area +3.1415926536\n/);
    expect(stdout).toMatch(/\(0.5, 0\) +0.75 +\(-1, 0\)\n\(2, 0\) +outside/);
    expect(stderr).toMatch(/^warning: .*outside/);
  });

  it('prints JSON, with parameters overridden', async () => {
    const report = JSON.parse(
      (await ellipsa('solve', poisson, '--json', '--coefficients', '--set', 'k=2^3')).stdout,
    );
    const near = (value) => expect.closeTo(value, 12);
    expect(report).toMatchObject({
      status: 'converged',
      measure: near(Math.PI),
      integral: near(Math.PI),
      min: near(0),
      max: near(2),
      probes: [
        { point: [0.5, 0], value: near(1.5), gradient: [near(-2), near(0)] },
        { point: [2, 0], value: null, gradient: null },
      ],
    });
    expect(report.coefficients).toHaveLength(report.unknowns);
  });

  it('exits with 3, and still prints, when the tolerance is missed', async () => {
    const problem = { domain: { disk: 1 }, equation: { f: 'cos(9*x)' }, method: { maxDegree: 6 } };
    const { status, stdout, stderr } = await ellipsa('solve', file('coarse.json', problem), '--json');
    expect([status, JSON.parse(stdout).status]).toEqual([3, 'unresolved']);
    expect(stderr).toMatch(/^warning: /);
  });

  it('shows an example in its help that solves', async () => {
    const { status, stdout } = await ellipsa('solve', '--help');
    expect(status).toBe(0);
    const example = file('bratu.yaml', /bratu.yaml:\n([^]*)and run/.exec(stdout)[1]);
    expect((await ellipsa('solve', example, '--set', 'k=1.5')).status).toBe(0);
  });
});

describe('bad input', () => {
  const edited = (from, to) => file(`${encodeURIComponent(to)}.yaml`, POISSON.replace(from, to));

  it.each([
    [['solve', edited('f: k', 'f: 1 + coss(x)')], /yaml:4:10: .*Did you mean "cos".*\n.*\n {13}\^{4}\n$/],
    [['solve', edited('f: k', 'gama: 1')], /yaml:4:3: .*Did you mean "gamma"/],
    [['solve', edited('[2, 0]', '[2, 0, 0]')], /yaml:5:20: probes\[1\]/],
    [['solve', edited('f: k', 'f: sqrt(x)')], /yaml:4:6: equation.f: .*\(-?\d/],
    [['solve', 'missing.yaml'], /Cannot read missing.yaml/],
    [['solve', poisson, '--set', 'K=1'], /no parameter "K". Did you mean "k"/],
    [['solve', poisson, '--set', 'k'], /NAME=VALUE/],
    [['solve', poisson, '--set', 'k=1,5'], /--set k: /],
    [['solve', poisson, '--jsno'], /Did you mean --json/],
    [['solve', poisson, '--plugin', 'missing.js'], /no such file/],
    [['solve', poisson, '--plugin', file('empty.mjs', '')], /default export must be a plugin/],
    [['solve', poisson, '--plugin', file('throws.mjs', 'throw new Error("Oops.")')], /throws.mjs. Oops/],
    [['solve'], /missing required argument/],
    [['slove'], /Did you mean solve/],
    [[], /Usage: ellipsa/],
  ])('exits with 2 and no stack trace (%#)', async (args, message) => {
    const { status, stdout, stderr } = await ellipsa(...args);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([status, stdout]).toEqual([2, '']);
  });
});

describe('--plugin', () => {
  const plugin = file(
    'diameter.mjs',
    `const build = (d) => ({ dimension: 2, evaluate: (points) => points.map((x) => x.map((v) => v * d / 2)) });
     export default () => ({ kind: 'mapping', name: 'diameter', create: () => ({ build }) });`,
  );

  it('adds a domain key', async () => {
    const path = file('diameter.json', { domain: { diameter: 4 }, equation: { f: 1 } });
    const { stdout } = await ellipsa('solve', path, '--plugin', plugin, '--json');
    expect(JSON.parse(stdout).max).toBeCloseTo(1, 10);
  });

  it('shows in the list of plugins', async () => {
    expect((await ellipsa('plugins', '--plugin', plugin)).stdout).toMatch(
      /^mapping +domain +disk, .*diameter$/m,
    );
    const { plugins } = JSON.parse((await ellipsa('plugins', '--json')).stdout);
    expect(plugins).toContainEqual({ kind: 'basis', name: 'ridge' });
  });
});
