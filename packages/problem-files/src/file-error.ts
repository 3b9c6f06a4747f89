import { EllipsaError, formatPath, type ErrorCode, type Path } from '@ellipsa/core';

/** A file's name and its text. */
export interface Source {
  readonly name: string;
  readonly text: string;
}

/** `text.slice(start, end)` */
export interface Range {
  readonly start: number;
  readonly end: number;
}

const CONTEXT = 60;

/** Bad input at a known place in a file. The message starts `file:line:column`, and shows the line with a caret. */
export class FileError extends EllipsaError {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;

  constructor(
    code: ErrorCode,
    reason: string,
    { name, text }: Source,
    { start, end }: Range,
    path: Path = [],
  ) {
    super(code, reason, { path });
    const lineStart = start ? text.lastIndexOf('\n', start - 1) + 1 : 0;
    this.file = name;
    this.line = text.slice(0, lineStart).split('\n').length;
    this.column = start - lineStart + 1;

    const from = Math.max(lineStart, start - CONTEXT);
    const shown = printable(text.slice(from, start + CONTEXT).split('\n')[0]);
    const carets = '^'.repeat(Math.max(1, Math.min(end, from + shown.length) - start));
    const heading = path.length ? `${formatPath(path)}: ${reason}` : reason;
    const excerpt = `    ${shown}\n    ${' '.repeat(start - from)}${carets}`;
    this.message = `${name}:${this.line}:${this.column}: ${heading}\n${excerpt}`;
  }
}

/** A file's text in quotes, cut short if it would flood a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 40 ? `${text.slice(0, 40)}…` : text)}"`;
}

/** Tabs would move the caret, and other control characters could drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^ -~\xa0-\uffff]/g, ' ');
}
