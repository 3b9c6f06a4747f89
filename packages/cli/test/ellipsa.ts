import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { run } from '../src/index.js';

/** A folder for one test file. */
export const folder = mkdtempSync(join(tmpdir(), 'ellipsa-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Writes text, bytes or JSON into the folder, and gives the path. */
export function file(name, contents) {
  const isData = typeof contents === 'string' || contents instanceof Uint8Array;
  writeFileSync(join(folder, name), isData ? contents : JSON.stringify(contents));
  return join(folder, name);
}

/** Runs the command line in this process. */
export async function ellipsa(...args) {
  const result = { status: NaN, stdout: '', stderr: '' };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  result.status = await run(args, { stdout: stream('stdout'), stderr: stream('stderr') });
  return result;
}
