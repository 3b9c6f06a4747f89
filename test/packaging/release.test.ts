import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import { freshClone, readJson } from './project.js';
import { repository, run } from './run.js';

describe.each(Object.entries(inject('tarballs')))('%s', (_, path) => {
  it('passes publint, and holds its README and licence but no tests', async () => {
    const tarball = new Uint8Array(readFileSync(path)).buffer;
    const { messages, pkg } = await publint({ pack: { tarball }, level: 'warning' });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
    const files = (await run(repository, 'tar', '-tzf', path)).split('\n');
    expect(files).toEqual(expect.arrayContaining(['package/README.md', 'package/LICENSE']));
    expect(files.filter((file) => file.includes('.test.'))).toEqual([]);
  });
});

it('the root package passes publint', async () => {
  const { messages, pkg } = await publint({ pkgDir: repository, level: 'warning' });
  expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
});

describe('in a fresh clone', () => {
  let clone;
  beforeAll(async () => {
    clone = await freshClone('release');
    await clone.run('npm', 'ci', '--ignore-scripts', '--prefer-offline');
  });

  it('the generator makes a package that builds, lints and passes its conformance test', async () => {
    await clone.run('npm', 'run', 'new-plugin', '--', 'bent-disk', '--kind', 'mapping');
    const folder = 'packages/mapping-bent-disk';
    await clone.run('npx', '--no', 'nx', 'build', '@ellipsa/mapping-bent-disk');
    await clone.run('npx', '--no', 'eslint', folder);
    expect(await clone.run('npx', '--no', 'vitest', 'run', folder)).toContain('7 passed');
    const modules = ['--plugin', clone.path(`${folder}/dist/index.js`)];
    expect(await run(repository, 'node', 'bin/ellipsa.cjs', 'plugins', ...modules)).toContain('bent-disk');
  });

  it('changeset version raises every package by one minor step, and the result installs and packs', async () => {
    clone.write('.changeset/trial.md', "---\n'@ellipsa/core': minor\n---\n\nA trial.\n");
    const [major, minor] = readJson(clone.path('packages/core/package.json')).version.split('.');
    await clone.run('npm', 'run', 'version-packages');
    const folders = ['.', ...readdirSync(clone.path('packages')).map((name) => join('packages', name))];
    const versions = folders.map((folder) => readJson(clone.folder, folder, 'package.json').version);
    expect(new Set(versions)).toEqual(new Set([`${major}.${Number(minor) + 1}.0`]));
    expect(readFileSync(clone.path('packages/core/CHANGELOG.md'), 'utf8')).toContain('A trial.');
    await clone.run('npm', 'ci', '--ignore-scripts', '--offline', '--dry-run');
    expect(await clone.run('npm', 'pack', '-w', 'packages/core')).toContain(
      `ellipsa-core-${versions[0]}.tgz`,
    );
  });
});
