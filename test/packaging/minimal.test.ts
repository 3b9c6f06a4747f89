import { readdirSync, readFileSync } from 'node:fs';
import { createContext, runInContext } from 'node:vm';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { typeErrors } from '../type-errors.js';
import { Project, tarballsOf } from './project.js';

const FACTORIES = {
  'bases-ridge': 'ridge',
  'bases-ball3d': 'ball3d',
  'bc-neumann': 'neumann',
  mappings: 'mappings',
  'solvers-newton': 'newton',
};

// The paper's examples, with the values of examples/paper.test.ts.
const PLANAR = `{
  domain: { map: ({ x, y }) => [x - y + 0.95 * x * x, x + y] },
  equation: { f: ({ x, y, u }) => Math.cos(Math.PI * x * y) / (1 + u * u) },
}`;
const SOLID = `{
  domain: { map: ({ x, y, z }) => [x - y + x * x / 2, x + y, 2 * z + z * z / 2] },
  equation: { f: ({ x, y, z, u }) => Math.cos(6 * x + y + z) / (1 + u * u) },
  tolerance: 1e-6,
}`;
const NEUMANN = `{
  domain: { ellipse: [2, 1] },
  equation: {
    gamma: 1,
    f({ x, y, u }) {
      const [w, cos, sin] = [1 - x * x / 4 - y * y, Math.cos(2 * x + y * y), Math.sin(2 * x + y * y)];
      const laplacian = (x * x / 2 + 8 * y * y - 5 * w) * cos + 4 * w * (x + 4 * y * y) * sin
        - w * w * ((4 + 4 * y * y) * cos + 2 * sin);
      return Math.exp(w * w * cos) - Math.exp(u) + w * w * cos - laplacian;
    },
  },
  boundary: { neumann: 0 },
}`;
const SMALLEST = ['bases-ridge', 'mappings', 'solvers-newton'];

const program = (packages, problem, point) => `
  import { createPipeline } from '@ellipsa/core';
  ${packages.map((name) => `import { ${FACTORIES[name]} } from '@ellipsa/${name}';`).join('\n')}
  createPipeline([${packages.map((name) => `${FACTORIES[name]}()`)}])
    .solve(${problem})
    .then((u) => ({ status: u.status, value: u.at([${point}]) }), (error) => ({ message: error.message }))
    .then((result) => console.log(JSON.stringify(result)));`;

async function installed(name, packages) {
  const project = new Project(name);
  await project.install(...tarballsOf('core', ...packages));
  const present = readdirSync(project.path('node_modules/@ellipsa'));
  expect(present).toEqual(['core', 'kernels', 'polar', ...packages].sort());
  return project;
}

describe('core, bases-ridge, mappings and solvers-newton alone', () => {
  const source = program(SMALLEST, PLANAR, [0, 0]);
  const answer = { status: 'converged', value: expect.closeTo(0.27719430837854, 8) };
  let project;
  beforeAll(async () => void (project = await installed('planar', SMALLEST)));

  it('solve the planar example', async () => expect(await project.evaluate(source)).toEqual(answer));

  it('have types that need no other package', () => {
    expect(typeErrors([project.write('main.ts', source)], { skipLibCheck: false, types: [] })).toEqual([]);
  });

  it.each([
    [SOLID, '@ellipsa/bases-ball3d'],
    [NEUMANN, '@ellipsa/bc-neumann'],
    [`{ ...${PLANAR}, method: { basis: 'zernike' } }`, '@ellipsa/bases-zernike'],
    [`{ ...${PLANAR}, equation: { f: 'exp(u)' } }`, '@ellipsa/expressions'],
  ])('name the package to add (%#)', async (problem, missing) => {
    expect((await project.evaluate(program(SMALLEST, problem, [0, 0]))).message).toContain(missing);
  });

  it('make a browser bundle under 100 kB gzipped, lazy parts included, that needs nothing of Node', async () => {
    const [entry, outfile] = [project.write('page.js', source), project.path('bundle.js')];
    await build({ entryPoints: [entry], outfile, bundle: true, minify: true, platform: 'browser' });
    const bundle = readFileSync(outfile, 'utf8');
    console.log(`The smallest pipeline is ${gzipSync(bundle).length} bytes gzipped.`);
    expect(gzipSync(bundle).length).toBeLessThan(100_000);
    const printed = await new Promise((log) =>
      runInContext(bundle, createContext({ console: { log }, atob, performance, MessageChannel })),
    );
    expect(JSON.parse(printed)).toEqual(answer);
  });
});

it.each([
  ['the 3D example', ['bases-ball3d', 'mappings', 'solvers-newton'], SOLID, [0, 0, 0], 0.02428679737],
  ['the Neumann example', [...SMALLEST, 'bc-neumann'], NEUMANN, [1, 0.3], -0.21613989037473313],
])('%s needs only %s beside core', async (name, packages, problem, point, value) => {
  const project = await installed(name, packages);
  const result = await project.evaluate(program(packages, problem, point));
  expect(result).toEqual({ status: 'converged', value: expect.closeTo(value, 7) });
});
