import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { EllipsaError, type Path } from '@ellipsa/core';
import { FileError } from '../file-error.js';
import { MAX_PROBLEM_BYTES } from '../limits.js';
import { parseProblem, type ProblemFile } from '../problem/problem-file.js';
import { displayName, readPoints, readText, STANDARD_INPUT } from './read.js';

export interface StoredProblemFile extends ProblemFile {
  /** The paths of the problem file and of each file that it names. */
  readonly inputs: readonly string[];
}

/** Reads a problem file, and the CSV files that it names relative to itself. The path `-` is standard input. */
export async function readProblemFile(path: string): Promise<StoredProblemFile> {
  const file = await parseProblem(readText(path, MAX_PROBLEM_BYTES), displayName(path));
  try {
    const { problem, inputs } = resolvePointFiles(file.problem, dirname(path));
    return { ...file, problem, inputs: path === STANDARD_INPUT ? inputs : [path, ...inputs] };
  } catch (error) {
    throw error instanceof EllipsaError ? file.locate(error) : error;
  }
}

/** The problem with each `points: PATH` in its domain, at any depth, replaced by that file's points. */
export function resolvePointFiles<P extends { readonly domain: unknown }>(
  problem: P,
  folder: string,
): { problem: P; inputs: string[] } {
  const inputs: string[] = [];
  const load = (written: string, path: Path): number[][] => {
    const resolve = (name: string): string => (isAbsolute(name) ? name : join(folder, name));
    // A problem written on Windows has backslashes.
    const file = existsSync(resolve(written)) ? resolve(written) : resolve(written.replaceAll('\\', '/'));
    inputs.push(file);
    try {
      return readPoints(file);
    } catch (error) {
      if (!(error instanceof EllipsaError) || error instanceof FileError) throw error;
      throw new EllipsaError(error.code, error.reason, { path, cause: error.cause });
    }
  };
  const visit = (value: unknown, path: Path): unknown => {
    if (typeof value === 'string' && path.at(-1) === 'points') return load(value, path);
    if (!value || Object.getPrototypeOf(value) !== Object.prototype || path.length > MAX_DOMAIN_DEPTH)
      return value;
    const found = inputs.length;
    const entries = Object.entries(value).map(([key, part]) => [key, visit(part, [...path, key])]);
    return inputs.length > found ? Object.fromEntries(entries) : value;
  };
  const domain = visit(problem?.domain, ['domain']);
  return { problem: inputs.length ? { ...problem, domain } : problem, inputs };
}

/** Ends the search in objects from the API, which may hold cycles. */
const MAX_DOMAIN_DEPTH = 8;
