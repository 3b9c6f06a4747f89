import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';

const at = (path) => new URL(`../${path}`, import.meta.url);
const read = (path) => readFileSync(at(path), 'utf8');

describe.each(readdirSync(at('packages')))('packages/%s', (folder) => {
  const manifest = JSON.parse(read(`packages/${folder}/package.json`));

  it('is named, licensed and described for publishing', () => {
    expect(manifest).toMatchObject({
      name: `@ellipsa/${folder}`,
      description: expect.any(String),
      license: 'MIT',
      type: 'module',
      sideEffects: false,
      engines: { node: '>=20' },
      files: expect.arrayContaining(['dist', 'src']),
    });
    expect(read(`packages/${folder}/LICENSE`)).toBe(read('LICENSE'));
    expect(existsSync(at(`packages/${folder}/README.md`))).toBe(true);
  });

  // In the workspace an undeclared import resolves all the same, and would fail only for users.
  it('declares every package that it imports', () => {
    const sources = readdirSync(at(`packages/${folder}/src`), { recursive: true }).filter((f) =>
      f.endsWith('.ts'),
    );
    const imported = sources
      .flatMap((file) => ts.preProcessFile(read(`packages/${folder}/src/${file}`)).importedFiles)
      .filter(({ fileName }) => !fileName.startsWith('.') && !isBuiltin(fileName))
      .map(({ fileName }) => /^(@[^/]+\/)?[^/]+/.exec(fileName)[0]);
    const declared = { ...manifest.dependencies, ...manifest.peerDependencies };
    expect([...new Set(imported)].filter((name) => !(name in declared))).toEqual([]);
  });
});
