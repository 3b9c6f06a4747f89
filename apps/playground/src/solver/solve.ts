import { createPipeline, type Domain, type Problem, type Solution, type SolveOptions } from '@ellipsa/core';
import { standardPlugins, type StandardPlugins } from '@ellipsa/standard';
import type { ProblemData } from '../model/problem.js';

/** About what the eye can tell apart in a picture. */
const DRAFT_TOLERANCE = 1e-3;
const DOMAINS_KEPT = 2;

export interface Solved {
  readonly solution: Solution;
  readonly milliseconds: number;
  /** It was solved to a looser tolerance than the problem's. */
  readonly draft: boolean;
}

/**
 * Solves one problem after another. No solve starts from an earlier solution: that would make the branch, the
 * degree and the digits depend on the path of the user's edits, which a link or a problem file does not hold.
 */
export function createSolver(): (
  problem: ProblemData,
  draft: boolean,
  options?: SolveOptions,
) => Promise<Solved> {
  const pipeline = createPipeline(standardPlugins());
  const domains = new Map<string, Domain>();
  let last: { key: string; solved: Solved } | undefined;

  return async (asked, wantsDraft, options) => {
    const key = JSON.stringify(asked);
    if (last?.key === key && (wantsDraft || !last.solved.draft)) return last.solved;
    const { tolerance = 0 } = asked;
    const draft = wantsDraft && !asked.method && +tolerance >= 0 && +tolerance < DRAFT_TOLERANCE;
    const problem = draft ? { ...asked, tolerance: DRAFT_TOLERANCE } : asked;

    const start = performance.now();
    const shape = domainKey(problem);
    const domain = domains.get(shape) ?? problem.domain;
    const prepared = await pipeline.prepare({ ...problem, domain } as Problem<StandardPlugins>, options);
    domains.delete(shape);
    domains.set(shape, prepared.domain);
    if (domains.size > DOMAINS_KEPT) domains.delete([...domains.keys()][0]);
    const solution = await prepared.solve();
    last = { key, solved: { solution, draft, milliseconds: performance.now() - start } };
    return last.solved;
  };
}

/** All that a domain depends on. One of numbers alone does not depend on the parameters. */
function domainKey({ domain, tolerance, parameters, let: definitions }: ProblemData): string {
  const hasText = [...Object.values(domain).flat(), tolerance].some((value) => typeof value === 'string');
  return JSON.stringify([domain, tolerance, hasText && [parameters, definitions]]);
}
