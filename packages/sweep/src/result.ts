import type { Probe, Status, Warning } from '@ellipsa/core';

/** The swept parameters' values in one case. */
export type Values = Readonly<Record<string, number>>;

export interface Case {
  /** Its place in the whole sweep, from 1, whatever the shard. */
  readonly case: number;
  readonly parameters: Values;
}

interface Line extends Case {
  /** A fingerprint of the rest of the problem, so that the results of two problems are never mixed. */
  readonly problem: string;
}

export interface SolvedCase extends Line {
  readonly status: Status;
  readonly degree: number;
  /** Null if it is not known. */
  readonly errorEstimate: number | null;
  readonly measure: number;
  /** These four are left out if the solve diverged. */
  readonly integral?: number;
  readonly min?: number;
  readonly max?: number;
  readonly probes?: readonly Probe[];
  readonly warnings: readonly Warning[];
}

/** A case that could not be solved at all, such as one whose domain folds. */
export interface FailedCase extends Line {
  readonly status: 'failed';
  readonly error: { readonly code: string; readonly message: string };
}

/** One line of a sweep's output. */
export type CaseResult = SolvedCase | FailedCase;

/** What a worker reports about a case. */
export type Outcome = Omit<SolvedCase, keyof Line> | Omit<FailedCase, keyof Line>;

export function failure(error: unknown): Outcome {
  const { code = 'fault', message = String(error) } = Object(error) as { code?: unknown; message?: unknown };
  return { status: 'failed', error: { code: String(code), message: String(message) } };
}

/** Equal for equal values, in any order. */
export function keyOf(values: Values): string {
  return JSON.stringify(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));
}
