import { createPipeline, standardPlugins, replace, type StandardProblem } from 'ellipsa';
import { threads } from 'ellipsa/threads/node';
import { bestTime } from './measure.js';
import type { Timed } from './peers.js';
import { errorOf, type Benchmark } from './problems.js';

export const oneThread = createPipeline([standardPlugins(), replace(threads({ count: 1 }))]);

/**
 * A whole warm solve: parsing, the map and its checks, every degree, the error estimate, and the reported values.
 * Only tables that depend on the degree alone survive from one solve to the next.
 */
export async function warmSolve(
  benchmark: Benchmark,
  settings: Partial<StandardProblem>,
): Promise<{ error: number; degree: number; work: () => Promise<number> }> {
  const problem = { ...benchmark.problem, ...settings };
  const solution = await oneThread.solve(problem);
  if (solution.status !== 'converged')
    throw new Error(`${benchmark.name} is ${solution.status} with ${JSON.stringify(settings)}.`);
  const work = async (): Promise<number> => (await oneThread.solve(problem)).integral();
  return { error: errorOf(benchmark, solution), degree: solution.degree, work };
}

/** The best time of `warmSolve`. */
export async function ellipsa(benchmark: Benchmark, settings: Partial<StandardProblem>): Promise<Timed> {
  const { error, work } = await warmSolve(benchmark, settings);
  return { milliseconds: await bestTime(work), error };
}
