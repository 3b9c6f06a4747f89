import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { typeErrors } from '../type-errors.js';
import { freshClone, Project, readJson } from './project.js';
import { repository, run } from './run.js';

const SOURCES = {
  async tarball() {
    await run(repository, 'npm', 'pack', '--pack-destination', inject('scratch'));
    return join(inject('scratch'), `ellipsa-${readJson(repository, 'package.json').version}.tgz`);
  },
  git: async () => `git+file://${(await freshClone('origin')).folder}`,
};

describe.each(Object.keys(SOURCES))('the root package, installed from %s', (source) => {
  let project;
  const ellipsa = (...args) => project.run('npx', '--no', 'ellipsa', ...args);
  beforeAll(async () => {
    project = new Project(source);
    await project.install(await SOURCES[source]());
    project.copy('examples/planar.yaml', 'planar.yaml');
  });

  it('gives npx ellipsa, with its native code and fonts', async () => {
    const { probes } = JSON.parse(await ellipsa('solve', 'planar.yaml', '--json', '--plot', 'u.png'));
    expect(probes[0].value).toBeCloseTo(0.27719430837854, 10);
    expect(statSync(project.path('u.png')).size).toBeGreaterThan(10_000);
  });

  it('finds the files of its workers', async () => {
    project.copy('examples/torsion.yaml', 'torsion.yaml');
    await ellipsa('sweep', 'torsion.yaml', '--grid', 'a=1,2', '--workers', '2', '--out', 'cases.jsonl');
    expect(readFileSync(project.path('cases.jsonl'), 'utf8').match(/"status":"converged"/g)).toHaveLength(2);
  });

  it('gives solve, and every other entry point', async () => {
    const entries = readdirSync(join(repository, 'src'), { recursive: true }).filter((file) =>
      file.endsWith('.ts'),
    );
    const value = await project.evaluate(`
      import { solve } from 'ellipsa';
      ${entries.map((file) => `import 'ellipsa/${file.slice(0, -3)}';`).join('\n')}
      console.log((await solve({ domain: { disk: 1 }, equation: { f: 'exp(u)' } })).at([0, 0]));`);
    expect(value).toBeCloseTo(Math.log(8 * (3 - Math.sqrt(8))), 8);
  });

  // With `sideEffects: false` in the root manifest, esbuild skips the set-up of packages that are also imported lazily.
  it.each(['node', 'browser'])('works in a bundle for %s', async (platform) => {
    const source = `import { solve } from 'ellipsa';
      solve({ domain: { disk: 1 }, equation: { f: 'exp(u)' } }).then((u) => console.log(u.at([0, 0])));`;
    const [entry, outfile] = [project.write('app.js', source), project.path('bundle.mjs')];
    await build({ entryPoints: [entry], outfile, bundle: true, format: 'esm', platform });
    expect(Number(await project.run('node', outfile))).toBeCloseTo(Math.log(8 * (3 - Math.sqrt(8))), 8);
  });

  it('gives types that catch mistakes', () => {
    const file = project.copy('test/types/pipelines.ts', 'main.ts');
    expect(typeErrors([file], { skipLibCheck: false, types: [] })).toEqual([]);
  });

  it('takes a plugin that imports ellipsa/core', async () => {
    const text = readFileSync(join(repository, 'examples/plugins/dist/tokamak.js'), 'utf8');
    project.write('tokamak.js', text.replace('@ellipsa/core', 'ellipsa/core'));
    project.copy('examples/plugins/solovev.yaml', 'solovev.yaml');
    expect(await ellipsa('solve', 'solovev.yaml', '--plugin', 'tokamak.js')).toContain('converged');
  });
});
