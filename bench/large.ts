import { fileURLToPath } from 'node:url';
import { createPipeline, replace, standardPlugins } from 'ellipsa';
import { threads } from 'ellipsa/threads/node';
import { printTable, runForJson, SMOKE } from './measure.js';
import { applicationTime } from './operator.js';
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
    const applications: number[] = [];
    for (const pipeline of pipelines) applications.push(await applicationTime(pipeline, 3, degree));
    // The two take turns, so that a change in the machine's speed falls on both.
    const solves = [Infinity, Infinity];
    for (let round = 0; round < (SMOKE ? 1 : degree > 60 ? 4 : 8); round++) {
      for (const [k, pipeline] of pipelines.entries()) {
        const start = performance.now();
        const solution = await pipeline.solve(problem);
        const seconds = (performance.now() - start) / 1000;
        const error = errorOf(SOLID, solution);
        if (!(error < SOLID.accuracy)) throw new Error(`P3 at degree ${degree} has the error ${error}.`);
        solves[k] = Math.min(solves[k], seconds);
      }
    }
    rows.push([
      degree,
      unknowns.toLocaleString('en'),
      megabytes,
      applications[0] / applications[1],
      solves[0],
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
