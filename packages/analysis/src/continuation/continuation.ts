import { EllipsaError } from '@ellipsa/core';
import type { Pipeline, Plugins, Problem, SolveOptions, Warning } from '@ellipsa/core';
import { checkCount } from '../options.js';
import type { Branch, BranchEnd } from './branch.js';
import { familyOf, type Family } from './family.js';
import { MOST_UNSTABLE } from './stability.js';
import { Tracer, type Findings } from './tracer.js';

export interface ContinuationOptions extends Pick<SolveOptions, 'parameters'> {
  /** The name of one of the problem's parameters. The branch starts from the solution at its given value. */
  readonly parameter: string;
  /** The value to go towards, above or below the first. The run ends when the branch reaches it. */
  readonly to: number;
  /** End at this fold, counted from 1. */
  readonly folds?: number;
  /** End after this many points. Default 500. */
  readonly maxPoints?: number;
  /** Aborting it ends the run, and the result holds what was found. */
  readonly signal?: AbortSignal;
  /** Called after each new point, with all that has been found. */
  readonly onProgress?: (found: Pick<Branch, 'points' | 'folds' | 'changes'>) => void;
}

/** Follows a branch of solutions in one parameter, through its folds, by pseudo-arclength continuation. */
export async function continuation<P extends Plugins>(
  pipeline: Pipeline<P>,
  problem: Problem<P>,
  options: ContinuationOptions,
): Promise<Branch> {
  const { parameter, to, folds, maxPoints = 500, signal, onProgress } = options;
  if (!Number.isFinite(to))
    throw new EllipsaError('invalid-value', `"to" must be a finite number, not ${String(to)}.`);
  if (folds !== undefined) checkCount('folds', folds);
  checkCount('maxPoints', maxPoints);
  const family = await familyOf(pipeline, problem, parameter, to, options);
  const { tolerance, degree } = family.base;
  const findings: Findings = { points: [], folds: [], changes: [] };
  const warnings: Warning[] = [];
  let end: BranchEnd = 'failed';
  let cause: string | undefined;
  try {
    const start = await family.base.solve();
    // Following u = 0 is a usual way to find where other branches leave it.
    warnings.push(...start.warnings.filter(({ code }) => code !== 'trivial'));
    const course = {
      to,
      folds: folds ?? Infinity,
      maxPoints,
      maxDegreeGiven: problem.method?.maxDegree !== undefined,
      onPoint: () => onProgress?.(findings),
    };
    if (start.status !== 'diverged') end = await new Tracer(family, start, course, findings).run();
  } catch (error) {
    if (signal?.aborted) end = 'interrupted';
    else if (!findings.points.length) throw error;
    else cause = error instanceof Error ? error.message : String(error);
  }

  const arrived = end === 'target' || end === 'folds';
  if (!arrived) warnings.push({ code: end, message: explain(end, family, findings, to, cause) });
  const all = [...findings.points, ...findings.folds, ...findings.changes];
  const worst = all.reduce((most, { errorEstimate }) => Math.max(most, errorEstimate), 0);
  // With a fixed degree and no tolerance, only the algebraic systems have to be solved.
  const met = worst <= tolerance || (degree !== undefined && problem.tolerance === undefined);
  if (!met) {
    const [found, wanted] = [worst, tolerance].map((value) => value.toExponential(1));
    const message = `The largest error estimate on the branch, ${found}, is above the tolerance, ${wanted}.`;
    warnings.push({ code: 'unresolved', message });
  }
  if (findings.points.some(({ unstableModes }) => unstableModes === MOST_UNSTABLE)) {
    const message = `Unstable modes are counted up to ${MOST_UNSTABLE}. Changes of stability past that are not reported.`;
    warnings.push({ code: 'modes', message });
  }
  const status = end === 'failed' ? 'diverged' : arrived && met ? 'converged' : 'unresolved';
  return { status, end, tolerance, ...findings, warnings };
}

function explain(
  end: BranchEnd,
  { name, base, fault }: Family,
  { points, folds }: Findings,
  to: number,
  cause?: string,
): string {
  const last = points.at(-1);
  const at = (value: number): string => `${name} = ${Number(value.toPrecision(7))}`;
  if (end === 'interrupted')
    return `Interrupted${last ? ` at ${at(last.parameter)}` : ''}. The points found are kept.`;
  if (!last)
    return `There is no branch to follow: no solution was found at ${at(base.parameters[name])}. Start at another value.`;

  const isNear =
    fault && Math.abs(fault.parameter - last.parameter) < 1e-3 * Math.abs(to - base.parameters[name]);
  const reasons: Partial<Record<BranchEnd, string>> = {
    closed: 'It is a closed loop, and all of it has been found.',
    unbounded: 'There it shows no sign of coming back: u or the parameter grows without bound.',
    degree:
      'Beyond that, the solution is too steep for the tolerance. To go further, raise method.maxDegree or loosen the tolerance.',
    limit: `That is the limit of ${points.length} points.`,
    failed: cause ?? (isNear ? fault.error.message : 'No step from there converges, however short.'),
  };
  const turned = folds.length % 2 ? ` It turned back at ${at(folds[folds.length - 1].parameter)}.` : '';
  return `The branch did not reach ${at(to)}.${turned} It was followed as far as ${at(last.parameter)}. ${reasons[end]}`;
}
