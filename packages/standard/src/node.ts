import { createPipeline, EllipsaError, type Pipeline, type Solution, type SolveOptions } from '@ellipsa/core';
import { resolvePointFiles } from '@ellipsa/problem-files/node';
import { threads } from '@ellipsa/threads/node';
import {
  standardPlugins as portablePlugins,
  type StandardPlugins as Portable,
  type StandardProblem,
} from './plugins.js';

export type { StandardProblem };
export type StandardPlugins = (Portable[number] | ReturnType<typeof threads>)[];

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
export async function solve(
  problem: StandardProblem | WithPointsFile,
  options?: SolveOptions,
): Promise<Solution> {
  pipeline ??= createPipeline(standardPlugins());
  const resolved = resolvePointFiles(problem, '.');
  try {
    return await pipeline.solve(resolved.problem as StandardProblem, options);
  } catch (error) {
    throw error instanceof EllipsaError ? resolved.locate(error) : error;
  }
}
