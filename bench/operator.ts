import { Layout, paddedStride, Workspace } from '@ellipsa/kernels';
import { ballRule, transformOf } from 'ellipsa/polar';
import { bestTime, printTable, SMOKE } from './measure.js';
import { BENCHMARKS } from './problems.js';
import { oneThread } from './solver.js';

const PROBLEMS = { 2: BENCHMARKS[0].problem, 3: BENCHMARKS[2].problem };
const SIZES = [
  [2, SMOKE ? [12, 24] : [50, 100, 200]],
  [3, SMOKE ? [4, 8] : [15, 30, 60]],
] as const;

/** One product with the Jacobian of P1 or P3, as the Krylov solver sees it: the kernels' rate, growth, and steps. */
export async function benchOperator(): Promise<void> {
  // The sizes and the peak take turns, so that a change in the machine's speed falls on all.
  let peak = 0;
  const times = new Map<string, number>();
  for (let round = 0; round < (SMOKE ? 1 : 3); round++) {
    peak = Math.max(peak, await peakRate());
    for (const [dimension, degrees] of SIZES) {
      for (const degree of degrees) {
        const key = `${dimension} ${degree}`;
        times.set(
          key,
          Math.min(times.get(key) ?? Infinity, await applicationTime(oneThread, dimension, degree)),
        );
      }
    }
  }
  const rows: (string | number)[][] = [];
  for (const [dimension, degrees] of SIZES) {
    let before = NaN;
    for (const degree of degrees) {
      const milliseconds = times.get(`${dimension} ${degree}`) ?? NaN;
      const { flops } = transformOf(degree + 2, ballRule(dimension, 4 * Math.ceil((degree + 4) / 4)));
      const rate = flops / milliseconds / 1e6;
      const growth = before ? Math.log2(milliseconds / before) : '';
      rows.push([
        `${dimension}D`,
        degree,
        milliseconds,
        rate,
        `${Math.round((100 * rate) / peak)}%`,
        growth,
        await krylovSteps(dimension, degree),
      ]);
      before = milliseconds;
    }
  }
  const header = ['', 'n', 'ms', 'GFLOP/s', 'of peak', 'exponent from n/2', 'Krylov steps to 1e-10'];
  printTable(
    `One operator application (the matrix kernel's peak is ${peak.toFixed(1)} GFLOP/s)`,
    header,
    rows,
  );
}

export async function applicationTime(
  pipeline: typeof oneThread,
  dimension: 2 | 3,
  degree: number,
): Promise<number> {
  const system = await (await pipeline.prepare(PROBLEMS[dimension])).discretise(degree);
  const jacobian = system.linearise(new Float64Array(system.size));
  const vector = Float64Array.from({ length: system.size }, (_, i) => Math.sin(i));
  return bestTime(() => jacobian.apply(vector));
}

/** For -Lap u = 1 on the same domain, from a zero start. */
async function krylovSteps(dimension: 2 | 3, degree: number): Promise<number> {
  const prepared = await oneThread.prepare({ domain: PROBLEMS[dimension].domain, equation: { f: 1 } });
  const system = await prepared.discretise(degree);
  const options = { tolerance: 1e-10, onStep: (): void => undefined, pause: prepared.pause };
  return (await prepared.solver.solve(system, new Float64Array(system.size), options)).linearSteps ?? NaN;
}

/** The best rate of the matrix product, over sizes that fit the caches. */
async function peakRate(): Promise<number> {
  let peak = 0;
  for (const size of [32, 48, 64, 96, 128]) {
    const layout = new Layout();
    const stride = paddedStride(size);
    const [c, a, b] = [0, 1, 2].map(() => ({ at: layout.reserve(size * stride), stride }));
    const workspace = new Workspace(layout, 20);
    workspace.memory.fill(0.5);
    const routine = workspace.compile((program) => {
      for (let k = 0; k < 20; k++) program.multiply(c, a, b, size, size, size);
    });
    peak = Math.max(peak, routine.flops / (await bestTime(routine, 0.3)) / 1e6);
  }
  return peak;
}
