import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

// A user's shell has neither the variables of `npm run` and vitest, nor the repository's tools on its path.
const inherited = /^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|VITEST|NODE_(ENV|PATH))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
env.PATH = env.PATH.split(':')
  .filter((folder) => !folder.endsWith('node_modules/.bin'))
  .join(':');

/** Gives a command's standard output, or throws with all that it printed. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 1 << 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}
