import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { expect, it, onTestFinished } from 'vitest';
import { solve } from '../src/node.js';

// Bratu's problem on the disk has u(0) = log(8 b), where b = 3 - sqrt(8).
const BRATU = { domain: { disk: 1 }, equation: { f: 'exp(u)' } };
const CENTRE = Math.log(8 * (3 - Math.sqrt(8)));

it('solves with text, and reports progress', async () => {
  const degrees = [];
  const u = await solve(BRATU, { onProgress: ({ degree }) => degrees.push(degree) });
  expect(u.at([0, 0])).toBeCloseTo(CENTRE, 8);
  expect(degrees).toContain(u.degree);
});

it('rejects, and never throws at once', async () => {
  await expect(solve(BRATU, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' });
  await expect(solve(undefined)).rejects.toMatchObject({ name: 'EllipsaError' });
});

it('reads an outline from a path in Node', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ellipsa-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const circle = Array.from({ length: 40 }, (_, k) => [Math.cos, Math.sin].map((f) => f((k * Math.PI) / 20)));
  const points = join(folder, 'circle.csv');
  writeFileSync(points, circle.join('\n'));
  expect((await solve({ ...BRATU, domain: { points } })).at([0, 0])).toBeCloseTo(CENTRE, 7);
});

it("bundles for a browser, without Node's modules, and solves", async () => {
  const { outputFiles } = await build({
    stdin: {
      contents: "export * from 'ellipsa'",
      resolveDir: fileURLToPath(new URL('../../..', import.meta.url)),
    },
    bundle: true,
    write: false,
    platform: 'browser',
    format: 'esm',
    conditions: ['ellipsa-source'],
  });
  const bundled = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
  );
  expect((await bundled.solve(BRATU)).at([0, 0])).toBeCloseTo(CENTRE, 8);
});
