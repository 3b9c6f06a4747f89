import { availableParallelism } from 'node:os';
import { isMainThread } from 'node:worker_threads';
import { definePlugin, EllipsaError, type Plugin, type Threads } from '@ellipsa/core';
import { Crew } from './node/crew.js';

export interface ThreadOptions {
  /**
   * How many threads a solve may use, its own included. The default is ELLIPSA_THREADS, or else the number of cores
   * up to 8, or 1 inside a worker.
   */
  readonly count?: number;
}

/** On smaller grids, about degree 50, a whole solve takes little longer than starting a worker. */
const LEAST_NODES = 170_000;

/** Shared by all pipelines. A crew holds no state from one transform to the next. */
const crews = new Map<number, Crew>();

/** Shares the transforms of large 3D solves among worker threads, which start when first needed. */
export function threads(options: ThreadOptions = {}): Plugin<'threads', 'workers'> {
  return definePlugin('threads', 'workers', (): Threads => {
    const count = countOf(options);
    return {
      team(nodes) {
        if (count === 1 || nodes < LEAST_NODES || typeof SharedArrayBuffer === 'undefined') return undefined;
        if (!crews.has(count)) crews.set(count, new Crew(count));
        return crews.get(count);
      },
    };
  });
}

function countOf({ count }: ThreadOptions): number {
  const given = count ?? (process.env.ELLIPSA_THREADS || undefined);
  if (given === undefined) return isMainThread ? Math.min(8, availableParallelism()) : 1;
  if (Number.isInteger(Number(given)) && Number(given) >= 1 && Number(given) <= 64) return Number(given);
  const name = count === undefined ? 'ELLIPSA_THREADS' : 'The count of threads';
  throw new EllipsaError('invalid-value', `${name} must be a whole number from 1 to 64, not "${given}".`);
}
