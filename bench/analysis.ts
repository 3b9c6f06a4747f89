import { availableParallelism } from 'node:os';
import { continuation, eigen, sweep } from 'ellipsa';

/** The first five eigenvalues of the 2 x 1 ellipse: certified values from the benchmarks of the lappy project. */
const ELLIPSE = [3.56672660292888, 6.27543062018527, 10.0284016204549, 11.7366654340907, 14.8773041353564];

/** The integral of u in the Fisher problem, from an independent Galerkin solver in NumPy. */
const FISHER = 33.424167218556;

const bratu = { parameters: { k: 0 }, domain: { disk: 1 }, equation: { f: 'k * exp(u)' } };

function check(what: string, error: number, bound: number): number {
  if (error <= bound) return error;
  throw new Error(`${what}: the error is ${error}, above ${bound}.`);
}

/** The median time of `runs`, after as many, in milliseconds. `work` returns its checked error. */
async function warm(runs: number, work: () => Promise<number>): Promise<{ time: number; error: number }> {
  const times: number[] = [];
  let error = 0;
  for (let run = 0; run < 2 * runs; run++) {
    const start = performance.now();
    error = Math.max(error, await work());
    times.push(performance.now() - start);
  }
  return { time: times.slice(runs).sort((a, b) => a - b)[runs >> 1], error };
}

/** The whole branch from k = 0, with the stability of each point. */
async function fold(): Promise<number> {
  const { status, folds } = await continuation(
    { ...bratu, tolerance: 1e-8 },
    { parameter: 'k', to: 50, folds: 1 },
  );
  return check("Bratu's fold", status === 'converged' ? Math.abs(folds[0].parameter / 2 - 1) : NaN, 1e-8);
}

async function modes(): Promise<() => Promise<number>> {
  const problem = { domain: { ellipse: [2, 1] as [number, number] }, equation: {} };
  // The other five have no published values, so they come from a degree twice as high.
  const finer = await eigen({ ...problem, tolerance: 1e-13, method: { degree: 48 } }, { count: 10 });
  const known = finer.eigenvalues.map((value, k) => ELLIPSE[k] ?? value);
  return async () => {
    const { status, eigenvalues } = await eigen({ ...problem, tolerance: 1e-10 }, { count: 10 });
    const errors = known.map((value, k) => Math.abs(eigenvalues[k] / value - 1));
    return check("The ellipse's eigenvalues", status === 'converged' ? Math.max(...errors) : NaN, 1e-10);
  };
}

/** The paper's Fisher problem for rates from 100 down to 50. The time includes the workers' start. */
async function timeSweep(cases: number, workers: number): Promise<{ time: number; integrals: number[] }> {
  const fisher = {
    parameters: { k: 100 },
    domain: { polar: '3 + cos(theta) + 2*sin(theta)' },
    equation: { f: 'k * u * (1 - u)' },
    initial: 1,
    tolerance: 1e-9,
  };
  const k = Array.from({ length: cases }, (_, i) => 100 - (50 * i) / cases);
  const start = performance.now();
  const { results } = await sweep(fisher, { grid: { k }, workers });
  const integrals = results.map((result) => (result.status === 'converged' && result.integral) || NaN);
  return { time: performance.now() - start, integrals };
}

/** Prints the warm times of a fold and of ten eigenvalues, and what a second worker gains on a sweep of `cases`. */
export async function benchAnalysis(runs = 5, cases = 500 * runs): Promise<void> {
  const row = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
  row('analysis', 'measured', 'to reach', 'error');
  row('---', '---', '---', '---');
  for (const [name, work] of [
    ["Bratu's fold on the disk, to 1e-8", fold],
    ['ten eigenvalues of the 2 x 1 ellipse, to 1e-10', await modes()],
  ] as const) {
    const { time, error } = await warm(runs, work);
    row(name, `${time.toFixed(0)} ms`, 'under 500 ms', error.toExponential(0));
  }
  const [one, two] = [await timeSweep(cases, 1), await timeSweep(cases, 2)];
  const errors = [FISHER, ...one.integrals.slice(1)].map((known, i) =>
    Math.abs(two.integrals[i] / known - 1),
  );
  row(
    `a sweep of ${cases} cases on two workers, against ${(one.time / 1000).toFixed(1)} s on one, with ${availableParallelism()} cores`,
    `${(one.time / two.time).toFixed(2)} times faster`,
    '1.7 times',
    check('The sweep', Math.max(...errors), 1e-9).toExponential(0),
  );
}
