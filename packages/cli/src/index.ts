import { collectGarbage, tuneForShortRun } from './engine.js';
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
  tuneForShortRun();
  process.exitCode = await run(process.argv.slice(2), process);
  collectGarbage();
}
