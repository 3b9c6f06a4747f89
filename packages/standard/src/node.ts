import { createPipeline, EllipsaError, type Pipeline, type Solution, type SolveOptions } from '@ellipsa/core';
import { resolvePointFiles } from '@ellipsa/problem-files/node';
import { standardPlugins, type StandardPlugins, type StandardProblem } from './plugins.js';

export { standardPlugins, type StandardPlugins, type StandardProblem };

let pipeline: Pipeline<StandardPlugins> | undefined;

/**
 * Solves a problem with every built-in plugin. Check the result's `status` before you use it.
 * A `points` path is relative to the working folder.
 */
export async function solve(problem: StandardProblem, options?: SolveOptions): Promise<Solution> {
  pipeline ??= createPipeline(standardPlugins());
  const resolved = resolvePointFiles(problem, '.');
  try {
    return await pipeline.solve(resolved.problem, options);
  } catch (error) {
    throw error instanceof EllipsaError ? resolved.locate(error) : error;
  }
}
