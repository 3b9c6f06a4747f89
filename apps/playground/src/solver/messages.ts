import type { Point, Progress, Status } from '@ellipsa/core';
import type { Contours } from '@ellipsa/plots';
import type { Complaint } from '../model/fault.js';
import type { Box } from '../model/outline.js';
import type { ProblemData } from '../model/problem.js';

/** How to show a solution. A solid is cut across `axis`, at the fraction `slice` of its extent. */
export interface View {
  readonly kind: string;
  readonly axis: number;
  readonly slice: number;
}

export interface ContourPicture {
  readonly contours: Contours;
  /** Holds the whole domain, in the plane's coordinates. */
  readonly box: Box;
  /** For a solid: where it is cut, and curves on its surface. */
  readonly solid?: { readonly axis: number; readonly position: number; readonly wires: readonly Point[][] };
}

export type Picture = ContourPicture | { readonly svg: string };

export interface Result {
  readonly status: Status;
  readonly draft: boolean;
  readonly degree: number;
  readonly unknowns: number;
  readonly errorEstimate: number;
  readonly milliseconds: number;
  readonly warnings: readonly string[];
  /** There is none of a solve that diverged. */
  readonly picture?: Picture;
}

/** The solution at a point, with the size of its error. */
export interface Reading {
  readonly point: Point;
  /** NaN outside the domain. */
  readonly value: number;
  readonly error: number;
}

export type ExportKind = 'csv' | 'vtu' | 'json' | 'svg' | 'html';

export type Request =
  | { type: 'solve'; problem: ProblemData; view: View; draft: boolean }
  | { type: 'cancel' }
  | { type: 'read'; point: Point }
  | { type: 'export'; kind: ExportKind; view: View };

/** Each `solve` ends with one `solved`, `refused` or `cancelled`. */
export type Reply =
  | { type: 'progress'; progress: Progress }
  | { type: 'solved'; result: Result }
  | { type: 'refused'; complaint: Complaint }
  | { type: 'cancelled' }
  | { type: 'reading'; reading: Reading }
  | { type: 'file'; name: string; file: Blob }
  | { type: 'trouble'; message: string };
