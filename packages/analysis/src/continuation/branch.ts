import type { DomainFunction, Status, Warning } from '@ellipsa/core';

/** A solution on a branch. */
export interface BranchSolution {
  readonly parameter: number;
  readonly solution: DomainFunction;
  /** u at each of the problem's probes, or null outside the domain. */
  readonly probes: readonly (number | null)[];
  readonly degree: number;
  /** Its distance from the true branch: the larger of the relative errors in max |u| and in the parameter. */
  readonly errorEstimate: number;
}

export interface BranchPoint extends BranchSolution {
  /** As a steady state of du/dt = div(A grad u) - gamma u + f: true if no small disturbance grows. */
  readonly stable: boolean;
  /** How many eigenvalues are negative. They are not counted if the linearised operator is unsymmetric. */
  readonly unstableModes?: number;
}

/** Something that happens between two points. */
export interface BranchEvent extends BranchSolution {
  /** How many of the branch's points come before it. */
  readonly index: number;
}

/** Eigenvalues cross zero while the parameter goes on. As a rule, another branch meets this one there. */
export interface StabilityChange extends BranchEvent {
  /** The number of unstable modes on either side, where they are counted. */
  readonly before?: number;
  readonly after?: number;
}

/** Why a branch was followed no further. Only `target` and `folds` are what was asked for. */
export type BranchEnd =
  'target' | 'folds' | 'closed' | 'unbounded' | 'degree' | 'limit' | 'failed' | 'interrupted';

export interface Branch {
  /** `converged` if it ends where it was asked to, and all of it meets the tolerance. `diverged` if it failed. */
  readonly status: Status;
  readonly end: BranchEnd;
  readonly tolerance: number;
  /** In order along the branch. */
  readonly points: readonly BranchPoint[];
  /** Where the parameter turns back. */
  readonly folds: readonly BranchEvent[];
  readonly changes: readonly StabilityChange[];
  readonly warnings: readonly Warning[];
}
