import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Solution } from 'ellipsa';
import {
  bestInTurns,
  bestTime,
  geometricMean,
  printTable,
  runForJson,
  SMOKE,
  timeOf,
  type Timing,
} from './measure.js';
import { dolfinx, freeFem, hasDolfinx, hasFreeFem, type Timed } from './peers.js';
import { BENCHMARKS, errorOf, reportedError, type Benchmark } from './problems.js';
import { oneThread, warmSolve } from './solver.js';

const COMMAND = fileURLToPath(new URL('../bin/ellipsa.cjs', import.meta.url));

interface Row {
  readonly name: string;
  readonly setting: string;
  readonly ours: Timed;
  readonly theirs: Timed;
}

/** P1 to P4 beside DOLFINx at equal accuracy: by hand, automatically, and as whole processes. */
export async function benchVersus(): Promise<void> {
  if (!hasDolfinx)
    console.log('\nDOLFINx is not installed, so there are no ratios. See docs/performance.md.');
  const [byHand, automatic, whole]: Row[][] = [[], [], []];
  for (const benchmark of BENCHMARKS) {
    const { name } = benchmark;
    const accuracy = hasDolfinx ? dolfinx(benchmark, undefined, 1).error : benchmark.accuracy;
    const record = (rows: Row[], setting: string, error: number, [ours, theirs]: number[]): void => {
      if (!(error <= accuracy))
        throw new Error(`${name}, ${setting}: the error ${error} is above the peer's ${accuracy}.`);
      rows.push({
        name,
        setting,
        ours: { milliseconds: ours, error },
        theirs: { milliseconds: theirs, error: accuracy },
      });
    };
    const tolerance = await loosestTolerance(benchmark, accuracy);
    const setting = `tolerance ${tolerance.toExponential(0)}`;
    const { degree, tolerance: loose } = benchmark.byHand;
    const picked = await warmSolve(benchmark, { tolerance: loose, method: { degree } });
    const chosen = await warmSolve(benchmark, { tolerance });
    const [pickedTime, chosenTime, theirs] = await bestInTurns(
      [
        () => bestTime(picked.work, 1),
        () => bestTime(chosen.work, 1),
        () => (hasDolfinx ? dolfinx(benchmark).milliseconds : NaN),
      ],
      5,
    );
    record(byHand, `degree ${degree}`, picked.error, [pickedTime, theirs]);
    record(automatic, `${setting}, degree ${chosen.degree}`, chosen.error, [chosenTime, theirs]);
    const { error, times } = await wholeProcesses(benchmark, tolerance);
    record(whole, setting, error, times);
  }
  printRows('Warm, one thread, degree picked by hand', byHand);
  printRows('Warm, one thread, degree chosen automatically', automatic);
  printRows('Whole process, degree chosen automatically', whole);
  if (!hasFreeFem) return;
  const segments = SMOKE ? 40 : 400;
  const rows = byHand.flatMap(({ name, ours }, i) => {
    if (name === 'P3') return [];
    const { milliseconds, error } = freeFem(BENCHMARKS[i], segments);
    return [[name, milliseconds, error, milliseconds / ours.milliseconds]];
  });
  printTable(
    `FreeFEM, quadratic elements, ${segments} boundary segments`,
    ['', 'ms', 'error', "time over Ellipsa's"],
    rows,
  );
}

/** Of 1e-2, 5e-3, 2e-3, 1e-3 and so on. */
async function loosestTolerance(benchmark: Benchmark, accuracy: number): Promise<number> {
  for (let exponent = 3; exponent < 14; exponent++) {
    for (const tolerance of [10, 5, 2].map((digit) => Number(`${digit}e-${exponent}`))) {
      const solution = await oneThread.solve({ ...benchmark.problem, tolerance });
      if (errorOf(benchmark, solution) <= accuracy) return tolerance;
    }
  }
  throw new Error(`${benchmark.name} does not reach ${accuracy}.`);
}

/** Ellipsa's error, and its time and the peer's. */
async function wholeProcesses(
  benchmark: Benchmark,
  tolerance: number,
): Promise<{ error: number; times: number[] }> {
  const folder = mkdtempSync(join(tmpdir(), 'ellipsa-bench-'));
  try {
    const file = join(folder, 'problem.json');
    writeFileSync(file, JSON.stringify({ ...benchmark.problem, tolerance }));
    let error = 0;
    const ours = (): void => {
      const { probes, integral } = runForJson<Pick<Solution, 'probes'> & { integral: number }>(
        process.execPath,
        [COMMAND, 'solve', file, '--json'],
        { ELLIPSA_THREADS: '1' },
      );
      error = reportedError(
        benchmark,
        probes.map(({ value }) => value),
        integral,
      );
    };
    const theirs: Timing = () => (hasDolfinx ? timeOf(() => dolfinx(benchmark, undefined, 1)) : NaN);
    const times = await bestInTurns([() => timeOf(ours), theirs], 12);
    return { error, times };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function printRows(title: string, rows: readonly Row[]): void {
  const ratios = rows.map(({ ours, theirs }) => theirs.milliseconds / ours.milliseconds);
  printTable(
    title,
    ['', 'setting', 'Ellipsa ms', 'error', 'DOLFINx ms', 'error', 'times faster'],
    [
      ...rows.map(({ name, setting, ours, theirs }, i) => [
        name,
        setting,
        ours.milliseconds,
        ours.error,
        theirs.milliseconds,
        theirs.error,
        ratios[i],
      ]),
      ['geometric mean', '', '', '', '', '', geometricMean(ratios)],
    ],
  );
}
