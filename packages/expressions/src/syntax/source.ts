import { EllipsaError, type ErrorCode, type Path } from '@ellipsa/core';

/** An expression's text, and where it sits in the problem. */
export interface Source {
  readonly text: string;
  readonly path: Path;
}

/** `text.slice(start, end)` */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export function errorAt({ text, path }: Source, range: Range, code: ErrorCode, reason: string): EllipsaError {
  return new EllipsaError(code, reason, { path, span: { text, start: range.start, end: range.end } });
}

/** A word in quotes, cut short if it would flood a message. */
export function quote(word: string): string {
  return `"${word.length > 40 ? `${word.slice(0, 40)}…` : word}"`;
}
