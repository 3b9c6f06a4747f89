import { EllipsaError } from '@ellipsa/core';

const MEGABYTE = 2 ** 20;
export const MAX_PROBLEM_BYTES = 10 * MEGABYTE;
/** Room for 100,000 points with every digit and some further columns, in UTF-16. */
export const MAX_TABLE_BYTES = 50 * MEGABYTE;
export const MAX_NESTING = 200;
/** Values that YAML aliases may add to a file by repeating others. */
export const MAX_ALIASED_VALUES = 100_000;

export function tooLarge(name: string, limit: number): EllipsaError {
  return new EllipsaError('limit', `${name} is too large: the limit is ${limit / MEGABYTE} MB.`);
}
