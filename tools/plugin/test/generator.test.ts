import { fileURLToPath } from 'node:url';
import { FsTree } from 'nx/src/generators/tree';
import { expect, it } from 'vitest';
import generate from '../generator.js';

// The tree keeps its changes in memory. The templates' own tests run where they lie.
const newTree = () => new FsTree(fileURLToPath(new URL('../../..', import.meta.url)), false);

it.each([
  ['basis', 'bases'],
  ['quadrature', 'quadrature'],
  ['mapping', 'mapping'],
  ['solver', 'solvers'],
  ['boundary', 'bc'],
])('scaffolds a %s', async (kind, prefix) => {
  const tree = newTree();
  await generate(tree, { name: 'brand-new', kind });
  const read = (file) => tree.read(`packages/${prefix}-brand-new/${file}`, 'utf8');
  expect(JSON.parse(read('package.json'))).toMatchObject({
    name: `@ellipsa/${prefix}-brand-new`,
    peerDependencies: { '@ellipsa/core': expect.any(String) },
  });
  expect(read('src/index.ts')).toContain(`definePlugin('${kind}', 'brand-new'`);
  expect(read('test/conformance.test.ts')).toContain(`${kind}Suite(brandNew()`);
  for (const { content } of tree.listChanges()) expect(String(content)).not.toMatch(/my-?plugin/i);
});

it.each([
  ['ridge', /packages\/bases-ridge exists already/],
  ['../Elsewhere', /kebab case/],
])('refuses the name %s, and writes nothing', async (name, message) => {
  const tree = newTree();
  await expect(generate(tree, { name, kind: 'basis' })).rejects.toThrow(message);
  expect(tree.listChanges()).toEqual([]);
});
