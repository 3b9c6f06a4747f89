import type { Solution } from '@ellipsa/core';
import type { Output } from './output.js';

/** The files that `solve` can write. */
export const solutionOutputs: readonly Output<Solution>[] = [];
