import { execute } from './execute.js';
import { Terminal } from './terminal.js';

/** Runs `ellipsa` with these arguments on this process's streams, and gives its exit status. */
export function run(args: readonly string[]): Promise<number> {
  // A reader that has seen enough, such as `head`, closes the pipe.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    process.stderr.write(`error: Cannot write the results: ${error.message}.\n`);
    process.exit(1);
  });
  return execute(args, new Terminal(process.stdout, process.stderr));
}
