import { Layout, paddedStride, Workspace, type Routine } from '@ellipsa/kernels';
import { ballRule, transformOf } from 'ellipsa/polar';
import { bestInTurns, bestTime, printTable, SMOKE } from './measure.js';
import { BENCHMARKS } from './problems.js';
import { oneThread } from './solver.js';

const PROBLEMS = { 2: BENCHMARKS[0].problem, 3: BENCHMARKS[2].problem };
const SIZES = [
  [2, SMOKE ? [12, 24] : [50, 100, 200]],
  [3, SMOKE ? [4, 8] : [15, 30, 60]],
] as const;

/** One product with the Jacobian of P1 or P3, as the Krylov solver sees it: the kernels' rate, growth, and steps. */
export async function benchOperator(): Promise<void> {
  const sizes = SIZES.flatMap(([dimension, degrees]) => degrees.map((degree) => ({ dimension, degree })));
  const products = [32, 48, 64, 96, 128].map(matrixProduct);
  const works: (() => unknown)[] = [];
  for (const { dimension, degree } of sizes) works.push(await application(oneThread, dimension, degree));
  const times = await bestInTurns(
    [...works, ...products].map((work) => () => bestTime(work, 0.1)),
    25,
  );
  const peak = Math.max(...products.map(({ flops }, k) => flops / times[works.length + k] / 1e6));
  const rows: (string | number)[][] = [];
  for (const [k, { dimension, degree }] of sizes.entries()) {
    const { flops } = transformOf(degree + 2, ballRule(dimension, 4 * Math.ceil((degree + 4) / 4)));
    const rate = flops / times[k] / 1e6;
    const growth = sizes[k - 1]?.dimension === dimension ? Math.log2(times[k] / times[k - 1]) : '';
    const share = `${Math.round((100 * rate) / peak)}%`;
    rows.push([`${dimension}D`, degree, times[k], rate, share, growth, await krylovSteps(dimension, degree)]);
  }
  const header = ['', 'n', 'ms', 'GFLOP/s', 'of peak', 'exponent from n/2', 'Krylov steps to 1e-10'];
  printTable(
    `One operator application (the matrix kernel's peak is ${peak.toFixed(1)} GFLOP/s)`,
    header,
    rows,
  );
}

export async function application(
  pipeline: typeof oneThread,
  dimension: 2 | 3,
  degree: number,
): Promise<() => unknown> {
  const system = await (await pipeline.prepare(PROBLEMS[dimension])).discretise(degree);
  const jacobian = system.linearise(new Float64Array(system.size));
  const vector = Float64Array.from({ length: system.size }, (_, i) => Math.sin(i));
  return () => jacobian.apply(vector);
}

/** For -Lap u = 1 on the same domain, from a zero start. */
async function krylovSteps(dimension: 2 | 3, degree: number): Promise<number> {
  const prepared = await oneThread.prepare({ domain: PROBLEMS[dimension].domain, equation: { f: 1 } });
  const system = await prepared.discretise(degree);
  const options = { tolerance: 1e-10, onStep: (): void => undefined, pause: prepared.pause };
  return (await prepared.solver.solve(system, new Float64Array(system.size), options)).linearSteps ?? NaN;
}

/** The kernel's peak is its best rate on these, over sizes that fit the caches. */
function matrixProduct(size: number): Routine {
  const layout = new Layout();
  const stride = paddedStride(size);
  const [c, a, b] = [0, 1, 2].map(() => ({ at: layout.reserve(size * stride), stride }));
  const workspace = new Workspace(layout, 20);
  workspace.memory.fill(0.5);
  return workspace.compile((program) => {
    for (let k = 0; k < 20; k++) program.multiply(c, a, b, size, size, size);
  });
}
