import type { Polynomial } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import { formatPoint, type Warning } from '../errors.js';
import { fromList, pointAt, type Point } from '../numerics/points.js';
import { DomainFunction } from './domain-function.js';

/** `unresolved` missed the tolerance. `diverged` did not solve the algebraic system. */
export type Status = 'converged' | 'unresolved' | 'diverged';

/** The work at one degree. */
export interface HistoryEntry {
  readonly degree: number;
  readonly unknowns: number;
  /** Steps of the nonlinear solver, and of its inner linear one. */
  readonly steps: number;
  readonly linearSteps: number;
  /** After each step, relative to the start at this degree. */
  readonly residuals: readonly number[];
  /** Whether the algebraic system was solved. */
  readonly converged: boolean;
  readonly errorEstimate?: number;
}

/** Both are null at a point outside the domain. */
export interface Probe {
  readonly point: Point;
  readonly value: number | null;
  readonly gradient: Point | null;
}

/** What a solve found out, besides the function itself. */
export interface SolutionReport {
  readonly status: Status;
  /** The paper's n. */
  readonly degree: number;
  /** An estimate of max |error| / max |u|. It is infinite if the solve diverged. */
  readonly errorEstimate: number;
  readonly tolerance: number;
  /** The name of the basis that `coefficients` are in. */
  readonly basis: string;
  /** The unknowns. With nonzero Dirichlet data, u is their function plus the data's extension. */
  readonly coefficients: Float64Array;
  readonly history: readonly HistoryEntry[];
  readonly warnings: readonly Warning[];
}

export class Solution extends DomainFunction implements SolutionReport {
  readonly status: Status;
  readonly degree: number;
  readonly unknowns: number;
  readonly errorEstimate: number;
  readonly tolerance: number;
  readonly basis: string;
  readonly coefficients: Float64Array;
  readonly history: readonly HistoryEntry[];
  readonly warnings: readonly Warning[];
  readonly probes: readonly Probe[];

  constructor(domain: Domain, polynomial: Polynomial, report: SolutionReport, probes: readonly Point[] = []) {
    super(domain, polynomial);
    this.status = report.status;
    this.degree = report.degree;
    this.unknowns = report.coefficients.length;
    this.errorEstimate = report.errorEstimate;
    this.tolerance = report.tolerance;
    this.basis = report.basis;
    this.coefficients = report.coefficients;
    this.history = report.history;
    this.probes = probes.length ? this.#probe(probes) : [];
    this.warnings = [...report.warnings, ...this.#outsideWarning()];
  }

  #probe(points: readonly Point[]): Probe[] {
    const { values, gradient } = this.sample(fromList(points, this.domain.dimension));
    return points.map((point, p) =>
      Number.isNaN(values[p])
        ? { point, value: null, gradient: null }
        : { point, value: values[p], gradient: pointAt(gradient, p) },
    );
  }

  #outsideWarning(): Warning[] {
    const outside = this.probes.filter(({ value }) => value === null);
    if (!outside.length) return [];
    const places = outside.slice(0, 3).map(({ point }) => formatPoint(point, this.domain.extent));
    const more = outside.length > 3 ? ` and ${outside.length - 3} more` : '';
    const [subject, verb] = outside.length > 1 ? ['probes', 'are'] : ['probe', 'is'];
    return [
      {
        code: 'outside',
        message: `The ${subject} at ${places.join(', ')}${more} ${verb} outside the domain.`,
      },
    ];
  }
}
