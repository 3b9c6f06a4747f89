/** Where a value sits in a problem: `['equation', 'A', 0, 1]`. */
export type Path = readonly (string | number)[];

/** The part of an expression at fault: `text.slice(start, end)`. */
export interface Span {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** What went wrong. Plugins may use codes of their own. */
export type ErrorCode =
  | 'invalid-value'
  | 'unknown-name'
  | 'syntax'
  | 'dimension'
  | 'limit'
  | 'not-finite'
  | 'not-elliptic'
  | 'not-one-to-one'
  | 'no-solution'
  | 'outside'
  | 'plugin'
  | 'file'
  | (string & {});

/** Something that the user should know about a result. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

// A plugin may load its own copy of core, so `instanceof` goes by this mark and not by the prototype.
const mark = Symbol.for('ellipsa.error');

/** Bad input. The message says what was found, where, and what to try. */
export class EllipsaError extends Error {
  override readonly name = 'EllipsaError';
  readonly code: ErrorCode;
  /** The message without its place. */
  readonly reason: string;
  readonly path: Path;
  readonly span?: Span;

  constructor(code: ErrorCode, reason: string, place: { path?: Path; span?: Span; cause?: unknown } = {}) {
    const { path = [], span, cause } = place;
    const heading = path.length ? `${formatPath(path)}: ${reason}` : reason;
    super(span ? `${heading}\n${excerpt(span)}` : heading, cause === undefined ? undefined : { cause });
    this.code = code;
    this.reason = reason;
    this.path = path;
    this.span = span;
    Object.defineProperty(this, mark, { value: true });
  }

  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== EllipsaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === 'object' && value !== null && mark in value;
  }
}

/** `['equation', 'A', 0, 1]` as `equation.A[0][1]`. */
export function formatPath(path: Path): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('');
}

/** A point as `(0.5, -1.25)`, for messages. Digits are added until points `extent` apart differ. */
export function formatPoint(point: ArrayLike<number>, extent?: number): string {
  const largest = Math.max(...Array.from(point, Math.abs));
  const extra = extent && largest > extent ? Math.min(12, Math.floor(Math.log10(largest / extent))) : 0;
  const round = (x: number): number =>
    Math.abs(x) < 1e-9 * Math.min(largest, extent ?? largest) ? 0 : Number(x.toPrecision(4 + extra));
  return `(${Array.from(point, round).join(', ')})`;
}

const CONTEXT = 50;

function excerpt({ text, start, end }: Span): string {
  const from = Math.max(0, start - CONTEXT);
  const shown = text.slice(from, start + CONTEXT).replace(/\s/g, ' ');
  const carets = '^'.repeat(Math.max(1, Math.min(end - start, CONTEXT)));
  return `    ${shown}\n    ${' '.repeat(start - from)}${carets}`;
}
