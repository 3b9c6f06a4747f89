import type { Solution } from '@ellipsa/core';
import { readText } from '@ellipsa/problem-files/node';

/** A file that `--save` wrote, or standard input for `-`. */
export async function readSolution(path: string): Promise<Solution> {
  const { loadSolution } = await import('@ellipsa/export');
  return loadSolution(readText(path), path === '-' ? '<stdin>' : path);
}
