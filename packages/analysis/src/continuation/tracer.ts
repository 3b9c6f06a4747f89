import { DomainFunction, EllipsaError, type Solution } from '@ellipsa/core';
import { boundaryShare } from '../degrees.js';
import { heightOf } from '../polynomials.js';
import type { BranchEnd, BranchEvent, BranchPoint, BranchSolution, StabilityChange } from './branch.js';
import { changesIn, type Judged } from './changes.js';
import type { Family } from './family.js';
import type { Node } from './locate.js';
import { sizeOfU } from './place.js';
import { Refiner, type Settled } from './refiner.js';
import type { Segment } from './segment.js';
import { Judge, type Stability } from './stability.js';
import { Stepper } from './stepper.js';

/** What has been found so far. */
export interface Findings {
  readonly points: BranchPoint[];
  readonly folds: BranchEvent[];
  readonly changes: StabilityChange[];
}

export interface Course {
  readonly to: number;
  readonly folds: number;
  readonly maxPoints: number;
  readonly maxDegreeGiven: boolean;
  onPoint(): void;
}

/** Steps in a row in which u grows while the parameter stands still, after which it is taken to grow for ever. */
const RUNAWAY = 6;

/** Follows one branch from a solution, and records what it finds as it goes. */
export class Tracer {
  readonly refiner: Refiner;
  readonly #judge: Judge;
  readonly #start: Settled;
  #runaway = 0;

  constructor(
    readonly family: Family,
    start: Solution,
    readonly course: Course,
    readonly findings: Findings,
  ) {
    this.refiner = new Refiner(family, start, course.maxDegreeGiven);
    this.#judge = new Judge(family, () => this.refiner.goal);
    const { polynomial: u, degree, errorEstimate: error, warnings } = start;
    const floating = warnings.some(({ code }) => code === 'zero-mean');
    this.#start = { u, parameter: family.base.parameters[family.name], degree, error, floating };
  }

  async run(): Promise<BranchEnd> {
    const { family, refiner, course, findings } = this;
    const start = this.#start;
    let stability = await this.#judge.stability(start);
    await this.#addPoint(start, stability);
    if (start.parameter === course.to) return 'target';
    const stepper = new Stepper(family, refiner, start, course.to);
    while (findings.points.length < course.maxPoints) {
      const segment = await stepper.step();
      if (!segment) return 'failed';
      if (!this.#isResolved(segment.to.point)) return 'degree';
      await this.#checkBalance(segment.to.point);
      const closing = findings.folds.length > 1 ? stepper.closing(segment) : undefined;
      const outcome = await this.#record(closing ?? segment, stability);
      if (typeof outcome === 'string') return outcome;
      if (closing) return 'closed';
      if (this.#runsAway(segment)) return 'unbounded';
      stability = outcome;
    }
    return 'limit';
  }

  /** Records a step as far as the run goes. Gives the stability at its end, or why the run ends in it. */
  async #record(segment: Segment, stability: Stability): Promise<Stability | BranchEnd> {
    const { course, findings } = this;
    const [first, last] = segment.ends;
    let fold = segment.folds ? await segment.fold() : undefined;
    const stopsAtFold = findings.folds.length + 1 >= course.folds;
    const target = await this.#target(
      segment,
      fold ? [first, fold, ...(stopsAtFold ? [] : [last])] : [first, last],
    );
    const atFold = target && target.s === fold?.s;
    if (fold && target && target.s < fold.s) fold = undefined;

    const end = atFold ? last : (target ?? last);
    const judged: Judged = { ...end, ...(await this.#judge.stability(end.point)) };
    const changes = await changesIn(segment, this.#judge, [{ ...stability, ...first }, judged], fold);
    const limit = fold && (stopsAtFold || atFold) ? fold.s : Infinity;
    const index = findings.points.length;
    for (const { point, before, after } of changes.filter(({ s }) => s < limit)) {
      findings.changes.push({ ...(await this.#describe(point)), index, before, after });
    }
    if (fold) findings.folds.push({ ...(await this.#describe(fold.point)), index });
    if (fold && stopsAtFold && !atFold) return 'folds';
    // At a fold one eigenvalue is zero, and the others are as on the more stable side.
    const unstable = atFold ? Math.min(stability.unstable, judged.unstable) : judged.unstable;
    await this.#addPoint((target ?? last).point, { ...judged, unstable });
    return target ? 'target' : judged;
  }

  /** The first place between these nodes where the parameter has its target value. */
  async #target(segment: Segment, nodes: readonly Node[]): Promise<Node | undefined> {
    const { to } = this.course;
    const pinned = ({ s, point }: Node): Node => ({ s, point: { ...point, parameter: to } });
    for (let k = 1; k < nodes.length; k++) {
      const [left, right] = [nodes[k - 1], nodes[k]];
      const slack = right.s < 1 ? Math.max(right.point.error, 1e-13) * Math.abs(to) : 0;
      if (Math.abs(right.point.parameter - to) <= slack) return pinned(right);
      if (left.point.parameter < to === right.point.parameter < to) continue;
      return pinned(
        await segment.zeroOf([left, right], async ({ parameter }) => ({ value: parameter - to })),
      );
    }
    return undefined;
  }

  /**
   * A branch that has grown too steep for the highest degree ends there. But if the very first step misses the goal,
   * the data are rough, and it is followed as exactly as they allow.
   */
  #isResolved({ error, degree }: Settled): boolean {
    const { refiner } = this;
    if (error <= refiner.goal || degree < refiner.highest || this.family.base.degree !== undefined)
      return true;
    if (this.findings.points.length > 1 || error > 0.01) return false;
    refiner.goal = Math.min(0.03, 30 * error);
    return true;
  }

  /** Where u is fixed only up to a constant, the Galerkin system puts any mismatch of source and flux into its mean. */
  async #checkBalance({ u, parameter, degree, floating, error }: Settled): Promise<void> {
    const system = floating ? await this.family.systemAt(parameter, degree) : undefined;
    if (!system) return;
    const { domain } = await this.family.at(parameter);
    const free = new DomainFunction(domain, system.variationToPolynomial(system.fromPolynomial(u)));
    const slack = 100 * Math.max(error, this.refiner.goal) + 10 * boundaryShare(domain, domain.fitDistance);
    if (Math.abs(free.integral()) <= slack * domain.measure * heightOf(u)) return;
    throw new EllipsaError(
      'no-solution',
      'Source and flux no longer balance, so the problem has no solution.',
    );
  }

  #runsAway({ from: { point: before }, to: { point }, metric }: Segment): boolean {
    const size = Math.max(Math.abs(point.parameter), metric.parameter);
    const stands = Math.abs(point.parameter - before.parameter) < 1e-9 * size;
    const grows = sizeOfU(point) > 1.2 * sizeOfU(before);
    this.#runaway = stands && grows ? this.#runaway + 1 : 0;
    const [from, to] = [this.#start.parameter, this.course.to];
    const behind = (from - point.parameter) * Math.sign(to - from);
    return this.#runaway >= RUNAWAY || behind > 20 * Math.max(Math.abs(from), Math.abs(to));
  }

  async #addPoint(point: Settled, { unstable, counted }: Stability): Promise<void> {
    const unstableModes = counted ? unstable : undefined;
    this.findings.points.push({ ...(await this.#describe(point)), stable: !unstable, unstableModes });
    this.course.onPoint();
  }

  async #describe({ u, parameter, degree, error }: Settled): Promise<BranchSolution> {
    const solution = new DomainFunction((await this.family.at(parameter)).domain, u);
    const probes = this.family.base.probes.map((at) =>
      solution.domain.contains(at) ? solution.at(at) : null,
    );
    return { parameter, solution, probes, degree, errorEstimate: error };
  }
}
