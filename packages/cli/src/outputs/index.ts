import type { Solution } from '@ellipsa/core';
import { exportOutput } from './export.js';
import type { Output } from './output.js';
import { plotOutput } from './plot.js';
import { saveOutput } from './save.js';

/** The files that `solve` can write. */
export const solutionOutputs: readonly Output<Solution>[] = [plotOutput, exportOutput, saveOutput];
