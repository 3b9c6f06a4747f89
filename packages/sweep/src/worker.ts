import type { Domain, Pipeline, Problem } from '@ellipsa/core';
import { Tinypool } from 'tinypool';
import { pipelineWith } from './pipeline.js';
import { failure, type Outcome, type Values } from './result.js';

/** What every worker of a sweep is given once. */
export interface Setting {
  readonly problem: Problem;
  readonly plugins: readonly string[];
  /** The swept parameters on which the domain may depend. */
  readonly shaping: readonly string[];
}

/** Building a map from an outline can cost more than a solve, so the latest few are kept. */
const KEPT_DOMAINS = 16;

const domains = new Map<string, Domain>();
let pipeline: Promise<Pipeline> | undefined;

/** Solves one case. Each starts from the problem's own guess, so no result depends on which came before it. */
export default async function solveCase(parameters: Values): Promise<Outcome> {
  const { problem, plugins, shaping } = Tinypool.workerData as Setting;
  const { solve } = await (pipeline ??= pipelineWith(plugins));
  const key = shaping.map((name) => parameters[name]).join();
  try {
    const u = await solve({ ...problem, domain: domains.get(key) ?? problem.domain }, { parameters });
    const { status, degree, errorEstimate, domain, probes, warnings } = u;
    domains.set(key, domain);
    if (domains.size > KEPT_DOMAINS) domains.delete([...domains.keys()][0]);
    return {
      status,
      degree,
      errorEstimate: Number.isFinite(errorEstimate) ? errorEstimate : null,
      measure: domain.measure,
      ...(status === 'diverged' ? {} : { integral: u.integral(), min: u.min(), max: u.max(), probes }),
      warnings,
    };
  } catch (error) {
    return failure(error);
  }
}
