import { fileURLToPath } from 'node:url';
import { createPipeline, standardPlugins } from 'ellipsa';
import { basisSuite, mappingSuite } from 'ellipsa/conformance';
import { readProblemFile } from 'ellipsa/problem-files/node';
import { describe, expect, it } from 'vitest';
import { ellipsa } from '../../packages/cli/test/ellipsa.js';
import koornwinder from './koornwinder.js';
import tokamak from './tokamak.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const pipeline = createPipeline([standardPlugins(), koornwinder(), tokamak()]);

describe('the Koornwinder basis', () => {
  for (const { name, run } of basisSuite(koornwinder())) it(name, run);

  it("solves the paper's planar example", async () => {
    const { problem } = await readProblemFile(here('../planar.yaml'));
    const u = await pipeline.solve({ ...problem, method: { basis: 'koornwinder' } });
    expect([u.status, u.basis]).toEqual(['converged', 'koornwinder']);
    expect(u.at([0, 0])).toBeCloseTo(0.27719430837854, 10);
  });

  it('gives the coefficients of u = (1 - r^2) y', async () => {
    const method = { basis: 'koornwinder', degree: 2 };
    const u = await pipeline.solve({ domain: { disk: 1 }, equation: { f: '8*y' }, method });
    // phi_(1,1) = 2y / sqrt(pi)
    const wanted = [0, 0, Math.sqrt(Math.PI) / 2, 0, 0, 0];
    expect([...u.coefficients]).toEqual(wanted.map((c) => expect.closeTo(c, 10)));
  });
});

describe('the tokamak mapping', () => {
  const shape = { majorRadius: 6.2, minorRadius: 2, elongation: 1.7 };
  const examples = [{ spec: shape, measure: 6.8 * Math.PI }, { spec: { ...shape, triangularity: -0.6 } }];
  const invalid = [{ majorRadius: 1 }, { majorRadius: 1, minorRadius: 2 }, { ...shape, triangularity: 1 }];
  for (const { name, run } of mappingSuite(tokamak(), { examples, invalid })) it(name, run);

  it("finds Solov'ev's closed form from its boundary values", async () => {
    const { problem } = await readProblemFile(here('solovev.yaml'));
    const { share } = problem.parameters;
    const exact = ({ x, y }) =>
      ((1 - share) * x ** 4) / 8 + (share * x * x * Math.log(x)) / 2 + (x ** 4 - 4 * x * x * y * y) / 10;
    const u = await pipeline.solve({ ...problem, boundary: { dirichlet: exact } });
    expect(u.at([0.9, 0.3])).toBeCloseTo(exact({ x: 0.9, y: 0.3 }), 10);
  });

  it('agrees, through --plugin, with the same outline given as a curve', async () => {
    const file = here('solovev.yaml');
    const { status, stdout } = await ellipsa('solve', file, '--json', '--plugin', here('tokamak.ts'));
    const domain = { curve: ['1 + 0.32*cos(t + asin(0.33)*sin(t))', '0.32*1.7*sin(t)'] };
    const u = await pipeline.solve({ ...(await readProblemFile(file)).problem, domain });
    expect(status).toBe(0);
    expect(JSON.parse(stdout).probes[0].value).toBeCloseTo(u.at([1, 0]), 10);
    expect(JSON.parse(stdout).measure).toBeCloseTo(u.domain.measure, 10);
  });
});
