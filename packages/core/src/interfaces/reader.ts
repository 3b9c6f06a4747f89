import type { EllipsaError, ErrorCode, Path } from '../errors.js';
import type { Formula } from './formula.js';

/**
 * Checks and converts the part of a problem that a plugin is given. The trailing keys of each method say
 * where inside that part the value sits, so that an error points at the right line of the problem file.
 */
export interface Reader {
  /** Where the plugin's part sits in the problem. */
  readonly path: Path;
  /** A finite number, which may be written as an expression in the parameters. */
  number(value: unknown, ...at: Path): number;
  /** Any `Expression` in the given variables. */
  formula(value: unknown, variables: readonly string[], ...at: Path): Formula;
  /** Any `VectorExpression` in the given variables. The caller checks how many components it has. */
  formulas(value: unknown, variables: readonly string[], ...at: Path): Formula[];
  /** An object with no keys but these. */
  record<Key extends string>(
    value: unknown,
    keys: readonly Key[],
    ...at: Path
  ): Partial<Record<Key, unknown>>;
  /** One of the given words. */
  choice<Word extends string>(value: unknown, words: readonly Word[], ...at: Path): Word;
  /** An error to throw. */
  error(code: ErrorCode, reason: string, ...at: Path): EllipsaError;
}
