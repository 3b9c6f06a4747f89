import { extname, resolve } from 'node:path';
import { EllipsaError, type DomainFunction } from '@ellipsa/core';
import { checkOutputPath, writeFileAtomic } from '@ellipsa/problem-files/node';
import type { Command, Option, OptionValues } from 'commander';
import type { Job } from '../job.js';
import { repeatable } from '../options.js';
import type { Terminal } from '../terminal.js';

/** A flag that writes a result to a file, whose extension picks the format. */
export interface Output<Result = DomainFunction> {
  /** `plot` gives `--plot <file>`. */
  readonly flag: string;
  readonly description: string;
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Further options that it reads from `request.options`. */
  options?(): Option[];
  /** The file's contents. Import what is heavy here, so that other runs do not pay for it. */
  render(result: Result, request: OutputRequest): Promise<string | Uint8Array>;
}

export interface OutputRequest {
  readonly path: string;
  /** One of the output's `extensions`. */
  readonly extension: string;
  /** All of the command's options. */
  readonly options: OptionValues;
  readonly job: Pick<Job, 'name' | 'inputs'>;
}

/** Gives a command the flags of these outputs. */
export function addOutputs<Result>(command: Command, outputs: readonly Output<Result>[]): Command {
  for (const output of outputs) {
    const description = `${output.description} (${output.extensions.join(', ')})`;
    command.addOption(repeatable(`--${output.flag} <file>`, description));
    for (const option of output.options?.() ?? []) command.addOption(option);
  }
  return command;
}

/** Checks every path asked for, before the work starts. Returns the function that writes them all. */
export function planOutputs<Result>(
  outputs: readonly Output<Result>[],
  options: OptionValues,
  job: OutputRequest['job'],
  terminal: Terminal,
): (result: Result) => Promise<void> {
  const taken = new Set<string>();
  const plans = outputs.flatMap((output) =>
    ((options[output.flag] ?? []) as string[]).map((path) => {
      checkOutputPath(path, job.inputs);
      const extension = extname(path).toLowerCase();
      if (!output.extensions.includes(extension)) {
        const known = output.extensions.join(' or ');
        throw new EllipsaError(
          'file',
          `--${output.flag} cannot write ${path}: the name must end in ${known}.`,
        );
      }
      if (taken.has(resolve(path))) throw new EllipsaError('file', `Two outputs would both write ${path}.`);
      taken.add(resolve(path));
      return { output, request: { path, extension, options, job } };
    }),
  );
  return async (result) => {
    // One output that fails must not cost the others.
    const failures: unknown[] = [];
    for (const { output, request } of plans) {
      try {
        writeFileAtomic(request.path, await output.render(result, request));
        terminal.note(`Wrote ${request.path}`);
      } catch (error) {
        failures.push(error);
      }
    }
    if (failures.length) throw failures[0];
  };
}
