import { setFlagsFromString } from 'node:v8';
import { Tinypool } from 'tinypool';
import { failure, type Case, type Outcome } from './result.js';
import type { Setting } from './worker.js';

/** Solves cases on worker threads, and reports each as it ends. It returns early if the signal is aborted. */
export async function solveAll(
  cases: readonly Case[],
  setting: Setting,
  { workers, signal }: { workers: number; signal?: AbortSignal },
  report: (which: Case, outcome: Outcome) => void,
): Promise<void> {
  const threads = Math.min(workers, cases.length);
  if (!threads || signal?.aborted) return;
  const pool = new Tinypool({
    // A worker runs the built file, even where this one runs from source.
    filename: new URL('../dist/worker.js', import.meta.url).href,
    execArgv: [],
    // With the default, dead arrays pile up until V8 runs a full collection, and compiles hot closures again after it.
    // That work takes the cores that other workers need.
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
    minThreads: threads,
    maxThreads: threads,
    workerData: setting,
  });
  // The case that a dead worker had is rejected with the same error, and the pool starts another worker.
  pool.on('error', () => undefined);
  let [next, ended] = [0, false];
  const lane = async (): Promise<void> => {
    while (next < cases.length && !ended) {
      const which = cases[next++];
      const outcome: Outcome = await pool.run(which.parameters).catch(outOfMemory);
      if (!ended && !signal?.aborted) report(which, outcome);
    }
  };
  let stop = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (stop = resolve));
  signal?.addEventListener('abort', stop);
  // A worker's heap is so small that V8 would still collect it every few solves. No limit of a worker's own sets
  // this, so the process's is raised while the pool runs.
  setFlagsFromString('--heap-growing-percent=1000');
  try {
    await Promise.race([Promise.all(Array.from({ length: threads }, lane)), aborted]);
  } finally {
    ended = true;
    setFlagsFromString('--heap-growing-percent=0');
    signal?.removeEventListener('abort', stop);
    await pool.destroy();
  }
}

/** That is a case's own failure. Any other from the pool would befall every case, so it must not be recorded. */
function outOfMemory(error: NodeJS.ErrnoException): Outcome {
  if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
  return failure(error);
}
