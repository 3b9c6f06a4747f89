import { availableParallelism } from 'node:os';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EllipsaError, type Pipeline, type PreparedProblem, type Problem } from '@ellipsa/core';
import { checkOutputPath, resolvePointFiles } from '@ellipsa/problem-files/node';
import { selectCases, type Selection } from './cases.js';
import { fingerprint } from './fingerprint.js';
import { Journal } from './journal.js';
import { pipelineWith } from './pipeline.js';
import { solveAll } from './pool.js';
import { keyOf, type Case, type CaseResult } from './result.js';

export interface SweepOptions extends Selection {
  /** A file to which each case is appended as a line of JSON. The cases that it already has are not solved again. */
  readonly output?: string;
  /** How many threads. The default is the number of cores. */
  readonly workers?: number;
  /** The paths or URLs of modules whose default export is a plugin, a list of them, or a function giving either. */
  readonly plugins?: readonly string[];
  /** Aborting it ends the sweep, and the result holds the cases that were done. */
  readonly signal?: AbortSignal;
  /** Called for each case that this run solves, once it is written. */
  readonly onResult?: (result: CaseResult, progress: { done: number; total: number }) => void;
}

export interface SweepResult {
  /** In the order of the cases. */
  readonly results: readonly CaseResult[];
  /** The number of cases in the shard. It exceeds that of `results` only if the sweep was aborted. */
  readonly total: number;
  /** How many of the results were already in the output. */
  readonly resumed: number;
}

const MOST_WORKERS = 1024;

/** Solves a problem for many values of its parameters. A case that fails is recorded, and the sweep goes on. */
export async function sweep(given: Problem, options: SweepOptions): Promise<SweepResult> {
  const { output, workers = availableParallelism(), signal, onResult } = options;
  if (!Number.isInteger(workers) || workers < 1 || workers > MOST_WORKERS) {
    throw new EllipsaError(
      'invalid-value',
      `"workers" must be a whole number from 1 to ${MOST_WORKERS}, not ${workers}.`,
    );
  }
  const { problem, inputs } = resolvePointFiles(given, '.');
  const { cases, names } = selectCases(options, Object.keys(problem?.parameters ?? {}));
  if (output !== undefined) {
    checkOutputPath(output, typeof options.cases === 'string' ? [...inputs, options.cases] : inputs);
  }
  const mark = fingerprint(problem, names);
  const plugins = (options.plugins ?? []).map((name) =>
    name.startsWith('.') || isAbsolute(name) ? pathToFileURL(resolve(name)).href : name,
  );
  const prepared = await check(await pipelineWith(plugins), problem, cases);
  // A map is resolved to the tolerance, so one that is swept changes the domain too.
  const shaping = names.filter(
    (name) => !prepared || prepared.domainMayUse(name) || typeof problem.tolerance === 'string',
  );

  const journal = output === undefined ? undefined : new Journal(output, mark);
  try {
    const { results, pending } = resume(cases, journal?.earlier ?? []);
    const resumed = results.length;
    await solveAll(pending, { problem, plugins, shaping }, { workers, signal }, (which, outcome) => {
      const result = { ...which, ...outcome, problem: mark };
      journal?.append(JSON.stringify(result));
      results.push(result);
      onResult?.(result, { done: results.length, total: cases.length });
    });
    return { results: results.sort((a, b) => a.case - b.case), total: cases.length, resumed };
  } finally {
    journal?.close();
  }
}

/** Faults that no value of a parameter can mend. */
const IN_THE_TEXT = ['syntax', 'unknown-name', 'dimension', 'plugin'];

/** A misspelt key would fail every case, so it is refused at once. Nothing if only the values tried are at fault. */
async function check(
  pipeline: Pipeline,
  problem: Problem,
  cases: readonly Case[],
): Promise<PreparedProblem | undefined> {
  const errors: EllipsaError[] = [];
  for (const parameters of [
    {},
    ...[0, cases.length >> 1, cases.length - 1].map((k) => cases[k]?.parameters),
  ]) {
    try {
      return await pipeline.prepare(problem, { parameters });
    } catch (error) {
      if (!(error instanceof EllipsaError) || IN_THE_TEXT.includes(error.code)) throw error;
      errors.push(error);
    }
  }
  // A fault that stays the same whatever the values is not theirs.
  if (errors.every(({ message }) => message === errors[0].message)) throw errors[0];
  return undefined;
}

/** Earlier results are matched by their values, so a sweep may be extended. Each stands for one case. */
function resume(
  cases: readonly Case[],
  earlier: readonly CaseResult[],
): { results: CaseResult[]; pending: Case[] } {
  const byValues = new Map<string, CaseResult[]>();
  for (const result of earlier) {
    const key = keyOf(result.parameters);
    if (!byValues.get(key)?.push(result)) byValues.set(key, [result]);
  }
  const [results, pending]: [CaseResult[], Case[]] = [[], []];
  for (const which of cases) {
    const result = byValues.get(keyOf(which.parameters))?.pop();
    if (result) results.push({ ...result, case: which.case });
    else pending.push(which);
  }
  return { results, pending };
}
