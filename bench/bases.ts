import { bestTime, printTable, SMOKE } from './measure.js';
import { BENCHMARKS, spiral } from './problems.js';
import { ellipsa, oneThread } from './solver.js';

/** The paper's bases at its reference degree, beside the default basis. */
export async function benchBases(): Promise<void> {
  const degree = SMOKE ? 8 : 25;
  const rows: (string | number)[][] = [];
  for (const [benchmark, basis] of [
    [BENCHMARKS[0], 'ridge'],
    [BENCHMARKS[2], 'ball3d'],
  ] as const) {
    const usual = await ellipsa(benchmark, { method: { degree } });
    const papers = await ellipsa(benchmark, { method: { degree, basis } });
    if (!(Math.abs(papers.error - usual.error) < 1e-12)) throw new Error(`${basis} gives another solution.`);
    rows.push([
      benchmark.name,
      basis,
      papers.milliseconds,
      usual.milliseconds,
      papers.milliseconds / usual.milliseconds,
    ]);
  }
  printTable(`The paper's bases at n = ${degree}`, ['', 'basis', 'ms', 'zernike ms', 'ratio'], rows);
}

/** Values at scattered physical points, which includes inverting the map. */
export async function benchEvaluation(): Promise<void> {
  const solution = await oneThread.solve({ ...BENCHMARKS[0].problem, method: { degree: 40 } });
  const { points, values } = solution.sampleBall(spiral(SMOKE ? 1000 : 100_000));
  const list = Array.from(values, (_, p) => [points[0][p], points[1][p]]);
  const start = performance.now();
  const found = solution.at(list);
  const first = performance.now() - start;
  const error = found.reduce((worst, value, p) => Math.max(worst, Math.abs(value - values[p])), 0);
  if (!(error < 1e-13)) throw new Error(`Values at physical points are off by ${error}.`);
  const row = [list.length.toLocaleString('en'), first, await bestTime(() => solution.at(list))];
  printTable('Values of P1 at n = 40', ['points', 'first call, ms', 'warm, ms'], [row]);
}
