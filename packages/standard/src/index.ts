import { createPipeline, type Pipeline, type Solution, type SolveOptions } from '@ellipsa/core';
import { standardPlugins, type StandardPlugins, type StandardProblem } from './plugins.js';

export { standardPlugins, type StandardPlugins, type StandardProblem };

let pipeline: Pipeline<StandardPlugins> | undefined;

/** Solves a problem with every built-in plugin. Check the result's `status` before you use it. */
export function solve(problem: StandardProblem, options?: SolveOptions): Promise<Solution> {
  pipeline ??= createPipeline(standardPlugins());
  return pipeline.solve(problem, options);
}
