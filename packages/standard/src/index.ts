import type { Branch, ContinuationOptions, EigenOptions, EigenResult } from '@ellipsa/analysis';
import { createPipeline, type Pipeline, type Solution, type SolveOptions } from '@ellipsa/core';
import { standardPlugins, type StandardPlugins, type StandardProblem } from './plugins.js';

export type * from './analysis-types.js';
export { standardPlugins, type StandardPlugins, type StandardProblem };

let pipeline: Pipeline<StandardPlugins> | undefined;
const shared = (): Pipeline<StandardPlugins> => (pipeline ??= createPipeline(standardPlugins()));

/** Solves a problem with every built-in plugin. Check the result's `status` before you use it. */
export function solve(problem: StandardProblem, options?: SolveOptions): Promise<Solution> {
  return shared().solve(problem, options);
}

/** The lowest eigenvalues and eigenfunctions of the operator linearised about the solution. */
export async function eigen(problem: StandardProblem, options?: EigenOptions): Promise<EigenResult> {
  return (await import('@ellipsa/analysis')).eigen(shared(), problem, options);
}

/** Follows a branch of solutions in one parameter, through its folds. */
export async function continuation(problem: StandardProblem, options: ContinuationOptions): Promise<Branch> {
  return (await import('@ellipsa/analysis')).continuation(shared(), problem, options);
}
