// In the built package this file stands in for index.ts, and runs the script that bundle.js made from it.
import { createRequire } from 'node:module';
import type { Script } from 'node:vm';
import type * as Program from './index.js';

// Importing one of Node's modules loads all that it could need. Requiring it does not.
const load = createRequire(import.meta.url);
const { existsSync, readFileSync } = load('node:fs') as typeof import('node:fs');
const vm = load('node:vm') as typeof import('node:vm');

/** V8 passes over a cache that another version or other flags made, and compiles the script instead. */
export function loadBundle(): { script: Script; program: typeof Program } {
  const filename = load.resolve('./program.cjs');
  const cachedData = existsSync(`${filename}.cache`) ? readFileSync(`${filename}.cache`) : undefined;
  const script = new vm.Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const module = { exports: {} as typeof Program };
  script.runInThisContext()(module, load, (name: string) => import(name));
  return { script, program: module.exports };
}

export const run: typeof Program.run = (...given) => loadBundle().program.run(...given);
export const main: typeof Program.main = () => loadBundle().program.main();
