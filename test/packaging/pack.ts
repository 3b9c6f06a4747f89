import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { repository, run } from './run.js';

/** Packs every package once, into a folder that also holds the tests' projects. */
export default async function setup(project) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ellipsa-packaging-')));
  const packed = await run(
    repository,
    'npm',
    'pack',
    '--json',
    '-w',
    'packages',
    '--pack-destination',
    scratch,
  );
  const tarballs = JSON.parse(packed).map(({ name, filename }) => [name, join(scratch, filename)]);
  project.provide('scratch', scratch);
  project.provide('tarballs', Object.fromEntries(tarballs));
  return () => rmSync(scratch, { recursive: true });
}
