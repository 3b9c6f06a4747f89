import { fileURLToPath } from 'node:url';
import { didYouMean, EllipsaError, type Pipeline, type Problem } from '@ellipsa/core';
import { readProblemFile } from '@ellipsa/problem-files/node';
import { Command, Option } from 'commander';
import { loadPipeline, resolveModule } from './load-plugins.js';
import { jsonOption, pluginOption, repeatable } from './options.js';
import { readSolution } from './read-solution.js';

/** The options of every `problemCommand`. */
export interface ProblemOptions {
  readonly json?: boolean;
  readonly set?: string[];
  readonly plugin?: string[];
  /** Only where the command has `initialOption`. */
  readonly initial?: string;
}

/** A problem file, ready to solve. */
export interface Job {
  /** The file's name, for messages and titles. */
  readonly name: string;
  /** With `--set` applied and `points` files read. It is plain data, but for an `--initial` solution. */
  readonly problem: Problem;
  readonly pipeline: Pipeline;
  /** The files that were read, which no output may replace. */
  readonly inputs: readonly string[];
}

/** A command that takes a problem file, `--json`, `--set` and `--plugin`. */
export function problemCommand(name: string): Command {
  return new Command(name)
    .argument('<file>', 'a problem in YAML or JSON, or - for standard input')
    .addOption(jsonOption())
    .addOption(repeatable('--set <name=value>', "override one of the file's parameters"))
    .addOption(pluginOption());
}

export function initialOption(): Option {
  return new Option('--initial <file>', 'start from a solution that --save wrote');
}

/** Reads a problem file and works on it. An error about the problem is rethrown with its line and column. */
export async function withJob(
  path: string,
  options: ProblemOptions,
  work: (job: Job) => Promise<void>,
): Promise<void> {
  const file = await readProblemFile(path);
  const { parameters } = file.problem;
  const overrides = Object.fromEntries((options.set ?? []).map((text) => readOverride(text, parameters)));
  let problem = options.set ? { ...file.problem, parameters: { ...parameters, ...overrides } } : file.problem;
  const pipeline = await loadPipeline(options.plugin);
  const modules = (options.plugin ?? []).map(resolveModule).filter((url) => url.startsWith('file:'));
  const inputs = [...file.inputs, ...modules.map((url) => fileURLToPath(url))];
  if (options.initial !== undefined) {
    problem = { ...problem, initial: await readSolution(options.initial) };
    inputs.push(options.initial);
  }
  try {
    await work({ name: file.name, problem, pipeline, inputs });
  } catch (error) {
    if (!(error instanceof EllipsaError)) throw error;
    const [section, name] = error.path;
    if (section === 'initial' && options.initial) {
      throw new EllipsaError(error.code, `--initial ${options.initial}: ${error.reason}`);
    }
    if (section === 'exact')
      throw new EllipsaError(error.code, `--exact: ${error.reason}`, { span: error.span });
    if (section !== 'parameters' || !Object.hasOwn(overrides, name)) throw file.locate(error);
    throw new EllipsaError(error.code, `--set ${name}: ${error.reason}`, { span: error.span });
  }
}

function readOverride(text: string, parameters: Problem['parameters']): [string, number | string] {
  const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text) ?? [];
  if (!name) throw new EllipsaError('syntax', `--set takes NAME=VALUE, such as k=50, but got "${text}".`);
  const known =
    typeof parameters === 'object' && !Array.isArray(parameters) ? Object.keys(parameters ?? {}) : [];
  if (!known.includes(name)) {
    const advice = known.length ? ` It has ${known.join(', ')}.` : ' Declare it under "parameters".';
    const reason = `--set: The problem has no parameter "${name}".${didYouMean(name, known) || advice}`;
    throw new EllipsaError('unknown-name', reason);
  }
  return [name, Number.isFinite(Number(value)) ? Number(value) : value];
}
