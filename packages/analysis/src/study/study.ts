import { EllipsaError } from '@ellipsa/core';
import type { Pipeline, Plugins, Problem, Solution, SolveOptions, Status, Warning } from '@ellipsa/core';
import { compileExact, exactYardstick, finerYardstick, type Exact, type Yardstick } from './yardstick.js';

export interface StudyOptions extends SolveOptions {
  /** The values of the paper's n to try. */
  readonly degrees: readonly number[];
  /** The degree of the solution that stands in for the exact one. By default a quarter more than the highest, or 5 more. */
  readonly reference?: number;
  /** The exact solution, in place of `reference`. */
  readonly exact?: Exact;
  /**
   * Start the lowest degree from `initial` and each other from the one below, as the paper does. By default the
   * study works down from the highest, which keeps a coarse degree from straying to another solution.
   */
  readonly upward?: boolean;
}

/** One degree. Its errors are NaN if it, or the reference, diverged. */
export interface StudyRow {
  readonly degree: number;
  readonly unknowns: number;
  readonly status: Status;
  /** max |error| */
  readonly error: number;
  /** max |error| / max |u| */
  readonly relativeError: number;
  /** What the solve itself took `relativeError` to be. */
  readonly errorEstimate: number;
}

export interface Study {
  /** By rising degree. */
  readonly rows: readonly StudyRow[];
  /** The reference's degree, or 'exact'. */
  readonly reference: number | 'exact';
  /** The solution of the highest degree: the reference, if there is one. */
  readonly solution: Solution;
  readonly warnings: readonly Warning[];
}

/** Solves a problem at several degrees on one domain, and measures the maximum error of each. */
export async function study<P extends Plugins>(
  pipeline: Pipeline<P>,
  problem: Problem<P>,
  options: StudyOptions,
): Promise<Study> {
  const methodAt = (degree?: number): Problem<P>['method'] =>
    typeof (problem.method ?? {}) === 'object'
      ? { ...problem.method, degree, maxDegree: undefined }
      : problem.method;
  const prepared = await pipeline.prepare({ ...problem, method: methodAt() }, options);
  const { domain, maxDegree } = prepared;
  const { degrees, reference } = planDegrees(options, maxDegree);
  const all = reference === undefined ? degrees : [...degrees, reference];
  const top = all[all.length - 1];
  const exact =
    options.exact === undefined
      ? undefined
      : exactYardstick(domain, compileExact(options.exact, pipeline, problem, prepared), top + 2);

  const solutions = new Map<number, Solution>();
  let { initial } = problem;
  for (const degree of options.upward ? all : all.toReversed()) {
    // Without a tolerance, a solve at a fixed degree is exact but for the degree.
    const fixed = { ...problem, domain, initial, tolerance: undefined, method: methodAt(degree) };
    const solution = await pipeline.solve(fixed, options);
    solutions.set(degree, solution);
    if (solution.status !== 'diverged') initial = solution;
  }
  const solution = solutions.get(top) as Solution;
  const yardstick = exact ?? (solution.status === 'diverged' ? undefined : finerYardstick(solution));
  const rows = degrees.map((degree) => measure(solutions.get(degree) as Solution, yardstick));
  const warnings = [...solution.warnings, ...doubts(rows, exact ? undefined : solution)];
  return { rows, reference: reference ?? 'exact', solution, warnings };
}

function planDegrees(
  { degrees: given, reference, exact }: StudyOptions,
  limit: number,
): { degrees: number[]; reference?: number } {
  const invalid = (reason: string): EllipsaError => new EllipsaError('invalid-value', reason);
  if (!Array.isArray(given) || !given.length)
    throw invalid('A study needs a list of degrees, such as [5, 10, 15].');
  for (const degree of reference === undefined ? given : [...given, reference]) {
    if (!Number.isInteger(degree) || degree < 0)
      throw invalid(`A degree is a whole number from 0 up, not ${degree}.`);
    if (degree > limit) throw new EllipsaError('limit', `The degree ${degree} is past the limit, ${limit}.`);
  }
  const degrees = [...new Set<number>(given)].sort((a, b) => a - b);
  if (exact !== undefined) {
    if (reference !== undefined) throw invalid('Give a reference degree or an exact solution, not both.');
    return { degrees };
  }
  const highest = degrees[degrees.length - 1];
  reference ??= Math.min(limit, highest + Math.max(5, Math.ceil(highest / 4)));
  if (reference > highest) return { degrees, reference };
  throw invalid(`The reference degree, ${reference}, must be above the highest degree studied, ${highest}.`);
}

function measure(solution: Solution, yardstick?: Yardstick): StudyRow {
  const { degree, unknowns, status, errorEstimate } = solution;
  const error = yardstick && status !== 'diverged' ? yardstick.maximumError(solution) : NaN;
  return {
    degree,
    unknowns,
    status,
    error,
    relativeError: error === 0 ? 0 : error / (yardstick?.height ?? NaN),
    errorEstimate,
  };
}

function doubts(rows: readonly StudyRow[], reference?: Solution): Warning[] {
  const warnings: Warning[] = [];
  const failed = rows.filter(({ status }) => status === 'diverged').map(({ degree }) => degree);
  if (failed.length)
    warnings.push({ code: 'diverged', message: `No solution was found at degree ${failed.join(', ')}.` });
  if (reference?.status === 'diverged') {
    warnings.push({
      code: 'reference',
      message: `The reference, at degree ${reference.degree}, diverged, so no error is known.`,
    });
  } else if (reference && reference.errorEstimate > 1e-12) {
    const blurred = rows.find(({ relativeError }) => relativeError < 2 * reference.errorEstimate);
    if (blurred) {
      const message =
        `The reference's own relative error is about ${reference.errorEstimate.toExponential(0)}, so the errors from ` +
        `degree ${blurred.degree} up may be understated. Raise the reference degree.`;
      warnings.push({ code: 'reference', message });
    }
  }
  return warnings;
}
