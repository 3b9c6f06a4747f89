import type { Branch, ContinuationOptions, EigenOptions, EigenResult } from '@ellipsa/analysis';
import {
  createPipeline,
  EllipsaError,
  type Pipeline,
  type Problem,
  type Solution,
  type SolveOptions,
} from '@ellipsa/core';
import { resolvePointFiles } from '@ellipsa/problem-files/node';
import { threads } from '@ellipsa/threads/node';
import { standardPlugins as portablePlugins, type StandardPlugins as Portable } from './plugins.js';

export type * from './analysis-types.js';

export type StandardPlugins = (Portable[number] | ReturnType<typeof threads>)[];

/** What a problem file holds, with a plain function allowed wherever an expression is. */
export type StandardProblem = Problem<StandardPlugins>;

/** Every built-in plugin. Add your own beside them: `createPipeline([standardPlugins(), mine()])`. */
export function standardPlugins(): StandardPlugins {
  return [...portablePlugins(), threads()];
}

type WithPointsFile = Omit<StandardProblem, 'domain'> & { readonly domain: { readonly points: string } };

let pipeline: Pipeline<StandardPlugins> | undefined;

/**
 * Solves a problem with every built-in plugin. Check the result's `status` before you use it.
 * A `points` path is relative to the working folder.
 */
export function solve(problem: StandardProblem | WithPointsFile, options?: SolveOptions): Promise<Solution> {
  return run(problem, (shared, resolved) => shared.solve(resolved, options));
}

/** The lowest eigenvalues and eigenfunctions of the operator linearised about the solution. */
export async function eigen(
  problem: StandardProblem | WithPointsFile,
  options?: EigenOptions,
): Promise<EigenResult> {
  const analysis = await import('@ellipsa/analysis');
  return run(problem, (shared, resolved) => analysis.eigen(shared, resolved, options));
}

/** Follows a branch of solutions in one parameter, through its folds. */
export async function continuation(
  problem: StandardProblem | WithPointsFile,
  options: ContinuationOptions,
): Promise<Branch> {
  const analysis = await import('@ellipsa/analysis');
  return run(problem, (shared, resolved) => analysis.continuation(shared, resolved, options));
}

async function run<Result>(
  problem: StandardProblem | WithPointsFile,
  work: (shared: Pipeline<StandardPlugins>, resolved: Problem<StandardPlugins>) => Promise<Result>,
): Promise<Result> {
  pipeline ??= createPipeline(standardPlugins());
  const resolved = resolvePointFiles(problem, '.');
  try {
    return await work(pipeline, resolved.problem as Problem<StandardPlugins>);
  } catch (error) {
    throw error instanceof EllipsaError ? resolved.locate(error) : error;
  }
}
