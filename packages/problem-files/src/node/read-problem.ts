import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { EllipsaError, formatPath, type Path } from '@ellipsa/core';
import { FileError } from '../file-error.js';
import { MAX_PROBLEM_BYTES } from '../limits.js';
import { parseProblem, type ProblemFile } from '../problem/problem-file.js';
import { findLayout, type Layout } from '../table/layout.js';
import { pointsOf } from '../table/table.js';
import { displayName, readText, STANDARD_INPUT } from './read.js';

/** Ends the search in objects from the API, which may hold cycles. */
const MAX_DOMAIN_DEPTH = 8;

export interface StoredProblemFile extends ProblemFile {
  /** The paths of the problem file and of each file that it names. */
  readonly inputs: readonly string[];
}

/** Reads a problem file, and the CSV files that it names relative to itself. The path `-` is standard input. */
export async function readProblemFile(path: string): Promise<StoredProblemFile> {
  const file = await parseProblem(readText(path, MAX_PROBLEM_BYTES), displayName(path));
  try {
    const { problem, inputs, locate } = resolvePointFiles(file.problem, dirname(path));
    return {
      name: file.name,
      problem,
      inputs: path === STANDARD_INPUT ? inputs : [path, ...inputs],
      locate: (error) => file.locate(locate(error)),
    };
  } catch (error) {
    throw error instanceof EllipsaError ? file.locate(error) : error;
  }
}

/**
 * The problem with each `points: PATH` in its domain, at any depth, replaced by that file's points. `locate`
 * moves an error about one of those points to its row.
 */
export function resolvePointFiles<P extends { readonly domain: unknown }>(
  problem: P,
  folder: string,
): { problem: P; inputs: string[]; locate: ProblemFile['locate'] } {
  const layouts = new Map<string, Layout>();
  const load = (written: string, path: Path): number[][] => {
    const resolve = (name: string): string => (isAbsolute(name) ? name : join(folder, name));
    // A problem written on Windows has backslashes.
    const name = existsSync(resolve(written)) ? resolve(written) : resolve(written.replaceAll('\\', '/'));
    try {
      const layout = findLayout({ name, text: readText(name) });
      layouts.set(formatPath(path), layout);
      return pointsOf(layout, 2);
    } catch (error) {
      if (!(error instanceof EllipsaError) || error instanceof FileError) throw error;
      throw new EllipsaError(error.code, error.reason, { path, cause: error.cause });
    }
  };
  const visit = (value: unknown, path: Path): unknown => {
    if (typeof value === 'string' && path.at(-1) === 'points') return load(value, path);
    const isPlain = value && Object.getPrototypeOf(value) === Object.prototype;
    if (!isPlain || path.length > MAX_DOMAIN_DEPTH) return value;
    const found = layouts.size;
    const entries = Object.entries(value).map(([key, part]) => [key, visit(part, [...path, key])]);
    return layouts.size > found ? Object.fromEntries(entries) : value;
  };
  const domain = visit(problem?.domain, ['domain']);
  return {
    problem: layouts.size ? { ...problem, domain } : problem,
    inputs: Array.from(layouts.values(), ({ source }) => source.name),
    locate(error) {
      const { code, reason, path } = error;
      const depth = path.indexOf('points') + 1;
      const layout = layouts.get(formatPath(path.slice(0, depth)));
      const row = layout?.data[Number(path[depth])];
      return layout && row ? new FileError(code, reason, layout.source, row, path) : error;
    },
  };
}
