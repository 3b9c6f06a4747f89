import { EllipsaError } from '@ellipsa/core';

/** Throws unless an option is a whole number from 1 to `most`. */
export function checkCount(name: string, value: unknown, most = Infinity): void {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 1) {
    throw new EllipsaError(
      'invalid-value',
      `"${name}" must be a whole number from 1 up, not ${String(value)}.`,
    );
  }
  if (value > most)
    throw new EllipsaError('limit', `"${name}" is ${value}, which is past the limit, ${most}.`);
}
