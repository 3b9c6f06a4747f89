import { EllipsaError } from '@ellipsa/core';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { commands } from './commands/index.js';
import { EXIT, type Terminal } from './terminal.js';

const EXAMPLE = `
Example:
  ellipsa solve problem.yaml

"ellipsa solve --help" shows a problem file.`;

/** Runs one command and gives its exit status. It never throws. */
export async function execute(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = new Command('ellipsa')
    .description('Solves -div(A grad u) + gamma u = f on smooth domains in 2D and 3D, without a mesh.')
    .version(manifest.version)
    .addHelpText('after', EXAMPLE)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.note(text.trimEnd()),
    });
  for (const create of commands) program.addCommand(create(terminal).copyInheritedSettings(program));
  try {
    await program.parseAsync(args, { from: 'user' });
    return terminal.interrupted ? EXIT.interrupted : terminal.status;
  } catch (error) {
    return explain(error, terminal);
  } finally {
    terminal.close();
  }
}

function explain(error: unknown, terminal: Terminal): number {
  // Commander has already printed its help or its complaint.
  if (error instanceof CommanderError) return error.exitCode ? EXIT.badInput : EXIT.success;
  if (error instanceof EllipsaError) {
    terminal.note(`error: ${error.message}`);
    return EXIT.badInput;
  }
  if (terminal.interrupted) {
    terminal.note('Interrupted.');
    return EXIT.interrupted;
  }
  const detail = error instanceof Error ? error.stack : String(error);
  terminal.note(`error: Ellipsa or one of its plugins failed, through no fault of the input.\n${detail}`);
  return EXIT.fault;
}
