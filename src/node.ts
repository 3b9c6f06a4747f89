import type { Problem } from '@ellipsa/core';
import type { SweepOptions, SweepResult } from '@ellipsa/sweep';

export type * from '@ellipsa/sweep';
export * from './index.js';

/** Solves a problem for many values of its parameters, on worker threads. */
export async function sweep(problem: Problem, options: SweepOptions): Promise<SweepResult> {
  return (await import('@ellipsa/sweep')).sweep(problem, options);
}
