import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { execute } from './execute.js';
import { EXIT, Terminal, type Stream } from './terminal.js';

/** Runs `ellipsa` with these arguments and streams, and gives its exit status. */
export function run(args: readonly string[], streams: { stdout: Stream; stderr: Stream }): Promise<number> {
  return execute(args, new Terminal(streams.stdout, streams.stderr));
}

/** Runs `ellipsa` as this process. */
export async function main(): Promise<void> {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: Cannot write the results: ${error.message}.\n`);
    process.exit(EXIT.fault);
  });
  // Most solves end before V8's compiler has worked through its queue. So keep lukewarm functions out of it, and
  // inline less, which the hot loops do not need.
  setFlagsFromString('--interrupt-budget=400000 --max-inlined-bytecode-size-cumulative=100');
  process.exitCode = await run(process.argv.slice(2), process);
  collectGarbage();
}

/**
 * At its exit Node waits for V8's compiler threads, and hangs if one of those waits for a collection
 * (https://github.com/nodejs/node/issues/54918). A short solve ends with both a busy compiler and a heap
 * near its first limit, so make room beforehand.
 */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('globalThis.gc?.()');
}
