import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Solution } from 'ellipsa';
import { bestInTurns, geometricMean, printTable, runForJson, SMOKE } from './measure.js';
import { dolfinx, freeFem, hasDolfinx, hasFreeFem, type Timed } from './peers.js';
import { BENCHMARKS, errorOf, reportedError, type Benchmark } from './problems.js';
import { ellipsa, oneThread } from './solver.js';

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
    const [picked, theirs] = await warmInTurns(benchmark);
    const record = (rows: Row[], setting: string, ours: Timed, peer = theirs): void => {
      if (!(ours.error <= peer.error))
        throw new Error(`${name}, ${setting}: the error ${ours.error} is above the peer's ${peer.error}.`);
      rows.push({ name, setting, ours, theirs: peer });
    };
    record(byHand, `degree ${benchmark.byHand.degree}`, picked);
    const tolerance = await loosestTolerance(benchmark, theirs.error);
    const setting = `tolerance ${tolerance.toExponential(0)}`;
    const chosen = await ellipsa(benchmark, { tolerance });
    record(automatic, `${setting}, degree ${chosen.degree}`, chosen);
    const [ours, milliseconds] = await wholeProcesses(benchmark, tolerance);
    record(whole, setting, ours, { ...theirs, milliseconds });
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

/** The best of Ellipsa by hand and of the peer. They take turns, as the whole processes do. */
async function warmInTurns(benchmark: Benchmark): Promise<Timed[]> {
  const { degree, tolerance } = benchmark.byHand;
  const [ours, theirs]: Timed[][] = [[], []];
  for (let round = 0; round < (SMOKE ? 1 : 2); round++) {
    theirs.push(hasDolfinx ? dolfinx(benchmark) : { milliseconds: NaN, error: benchmark.accuracy });
    ours.push(await ellipsa(benchmark, { tolerance, method: { degree } }));
  }
  return [ours, theirs].map((runs) => runs.sort((a, b) => a.milliseconds - b.milliseconds)[0]);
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

/** Ellipsa's time and error, and the peer's time. */
async function wholeProcesses(benchmark: Benchmark, tolerance: number): Promise<[Timed, number]> {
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
    const works = hasDolfinx ? [ours, () => dolfinx(benchmark, undefined, 1)] : [ours];
    const [milliseconds, theirs = NaN] = await bestInTurns(works, 12);
    return [{ milliseconds, error }, theirs];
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
