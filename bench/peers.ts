import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { runForJson, SMOKE } from './measure.js';
import { reportedError, type Benchmark } from './problems.js';

const FOLDER = fileURLToPath(new URL('peers/', import.meta.url));
/** Debian's packages install for the system's Python. */
const PYTHON = process.env.DOLFINX_PYTHON ?? '/usr/bin/python3';
const FREEFEM = 'FreeFem++-nw';

export interface Timed {
  readonly milliseconds: number;
  readonly error: number;
}

interface Report {
  readonly u0: number;
  readonly u1: number;
  readonly integral: number;
  readonly max_error?: number;
  readonly seconds: number;
}

export const hasDolfinx =
  spawnSync(PYTHON, ['-c', 'import importlib.util as u; exit(not u.find_spec("dolfinx"))']).status === 0;
export const hasFreeFem = !spawnSync(FREEFEM, []).error;

/** The best of `repeat` warm solves, without imports and form compilation. */
export function dolfinx(benchmark: Benchmark, args = benchmark.dolfinx, repeat = SMOKE ? 1 : 10): Timed {
  const command = ['dolfinx_peer.py', benchmark.name, ...args.split(' '), '--repeat', String(repeat)];
  return timed(benchmark, runForJson(PYTHON, command, {}, FOLDER));
}

/** Quadratic elements on a straight-sided mesh with this many boundary segments. There is no script for P3. */
export function freeFem(benchmark: Benchmark, segments: number): Timed {
  const args = ['-v', '0', `${benchmark.name.toLowerCase()}.edp`, `-DSEG=${segments}`];
  return timed(benchmark, runForJson(FREEFEM, args, { OMP_THREAD_LIMIT: '1' }, FOLDER));
}

function timed(benchmark: Benchmark, { u0, u1, integral, max_error, seconds }: Report): Timed {
  return { milliseconds: 1000 * seconds, error: max_error ?? reportedError(benchmark, [u0, u1], integral) };
}
