import type { Solution } from '@ellipsa/core';
import type { Output } from './output.js';

export const saveOutput: Output<Solution> = {
  flag: 'save',
  description: 'keep the solution with its domain, for "ellipsa eval" and --initial',
  extensions: ['.json'],
  render: async (solution) => (await import('@ellipsa/export')).saveSolution(solution),
};
