import { spawnSync } from 'node:child_process';

/** A smoke run does everything once, on small sizes, to show that the benchmark works. Its times mean nothing. */
export const SMOKE = process.argv.includes('--smoke');

/** Measures something, and gives its time in milliseconds. */
export type Timing = () => number | Promise<number>;

export async function timeOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The least time of one call in milliseconds, over at least `seconds` and 5 calls. The peers report their best too. */
export async function bestTime(work: () => unknown, seconds = 1.5): Promise<number> {
  let best = Infinity;
  const end = performance.now() + 1000 * seconds;
  for (let run = 0; SMOKE ? run < 1 : run < 5 || performance.now() < end; run++) {
    best = Math.min(best, await timeOf(work));
  }
  return best;
}

/** The least time of each. They take turns, so that a change in the machine's speed falls on all. */
export async function bestInTurns(timings: readonly Timing[], rounds: number): Promise<number[]> {
  const best = timings.map(() => Infinity);
  for (let round = 0; round < (SMOKE ? 1 : rounds); round++) {
    for (const [k, timing] of timings.entries()) best[k] = Math.min(best[k], await timing());
  }
  return best;
}

/** Runs a program to its end, and parses the last line of JSON that it prints. */
export function runForJson<Result>(
  command: string,
  args: readonly string[],
  env: Record<string, string> = {},
  cwd?: string,
): Result {
  const run = spawnSync(command, args, {
    encoding: 'utf8',
    env: { ...process.env, ...env },
    cwd,
    timeout: 600_000,
  });
  if (run.status !== 0) throw new Error(`${[command, ...args].join(' ')} failed: ${run.error ?? run.stderr}`);
  return JSON.parse(run.stdout.slice(run.stdout.lastIndexOf('\n{') + 1)) as Result;
}

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const text = (cell: string | number): string => {
    if (typeof cell === 'string') return cell;
    if (Number.isNaN(cell)) return '';
    return cell && Math.abs(cell) < 0.01 ? cell.toExponential(1) : String(Number(cell.toPrecision(3)));
  };
  const lines = [header, header.map(() => '---'), ...rows].map((row) => `| ${row.map(text).join(' | ')} |`);
  console.log(`\n## ${title}\n\n${lines.join('\n')}`);
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}
