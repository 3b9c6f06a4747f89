import { fileURLToPath } from 'node:url';
import { createPipeline, replace, standardPlugins } from 'ellipsa';
import { threads } from 'ellipsa/threads/node';
import { bestInTurns, bestTime, printTable, runForJson, SMOKE, timeOf, type Timing } from './measure.js';
import { application } from './operator.js';
import { BENCHMARKS, errorOf } from './problems.js';
import { oneThread } from './solver.js';

const SOLID = BENCHMARKS[2];

/** P3 at high degrees: the peak memory of a whole process, and what a second thread gains. */
export async function benchLarge(): Promise<void> {
  const twoThreads = createPipeline([standardPlugins(), replace(threads({ count: 2 }))]);
  const rows: (string | number)[][] = [];
  for (const degree of SMOKE ? [32] : [60, 100]) {
    const problem = { ...SOLID.problem, method: { degree } };
    const script = fileURLToPath(new URL('peak-memory.js', import.meta.url));
    const { unknowns, megabytes } = runForJson<{ unknowns: number; megabytes: number }>(process.execPath, [
      script,
      JSON.stringify(problem),
    ]);
    const pipelines = [oneThread, twoThreads];
    const applications = await applicationTimes(pipelines, degree);
    for (const pipeline of pipelines) {
      const error = errorOf(SOLID, await pipeline.solve(problem));
      if (!(error < SOLID.accuracy)) throw new Error(`P3 at degree ${degree} has the error ${error}.`);
    }
    // Each turn has two solves, since the other's tables may have pushed its own out of the cache.
    const timed = pipelines.map((pipeline) => async () => {
      const solve = (): Promise<number> => timeOf(() => pipeline.solve(problem));
      return Math.min(await solve(), await solve());
    });
    const solves = await bestInTurns(timed, degree > 60 ? 4 : 15);
    rows.push([
      degree,
      unknowns.toLocaleString('en'),
      megabytes,
      applications[0] / applications[1],
      solves[0] / 1000,
      solves[0] / solves[1],
    ]);
  }
  const header = [
    'n',
    'unknowns',
    'peak MB',
    'application: gain from 2 threads',
    'solve to 1e-13, s',
    'solve: gain from 2 threads',
  ];
  printTable('Large 3D solves', header, rows);
}

async function applicationTimes(pipelines: readonly (typeof oneThread)[], degree: number): Promise<number[]> {
  const timings: Timing[] = [];
  for (const pipeline of pipelines) {
    const work = await application(pipeline, 3, degree);
    timings.push(() => bestTime(work, 0.3));
  }
  return bestInTurns(timings, 15);
}
