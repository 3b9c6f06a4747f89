import { ball3d } from '@ellipsa/bases-ball3d';
import { ridge } from '@ellipsa/bases-ridge';
import { zernike } from '@ellipsa/bases-zernike';
import { neumann } from '@ellipsa/bc-neumann';
import type { Problem } from '@ellipsa/core';
import { expressions } from '@ellipsa/expressions';
import { mappings } from '@ellipsa/mappings';
import { newton } from '@ellipsa/solvers-newton';

// The first basis and the first solver are the defaults.
const factories = [zernike, ridge, ball3d, mappings, newton, neumann, expressions];

export type StandardPlugins = ReturnType<(typeof factories)[number]>[];

/** What a problem file holds, with a plain function allowed wherever an expression is. */
export type StandardProblem = Problem<StandardPlugins>;

/** Every built-in plugin. Add your own beside them: `createPipeline([standardPlugins(), mine()])`. */
export function standardPlugins(): StandardPlugins {
  return factories.map((create) => create());
}
