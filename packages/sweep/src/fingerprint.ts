import { createHash } from 'node:crypto';
import { EllipsaError, type Path, type Problem } from '@ellipsa/core';

/**
 * The same for two problems that differ only in the order of their keys, or in the values that a sweep replaces. It
 * also checks that the problem is plain data, which alone can be sent to a worker.
 */
export function fingerprint(problem: Problem, swept: readonly string[]): string {
  const fixed = Object.entries(problem.parameters ?? {}).filter(([name]) => !swept.includes(name));
  const data = canonical({ ...problem, parameters: Object.fromEntries(fixed) }, []);
  return createHash('sha256').update(JSON.stringify(data)).digest('hex').slice(0, 12);
}

function canonical(value: unknown, path: Path): unknown {
  if (Object(value) !== value) return value;
  if (Array.isArray(value)) return value.map((part, k) => canonical(part, [...path, k]));
  if (![Object.prototype, null].includes(Object.getPrototypeOf(value))) {
    const reason =
      'A sweep sends the problem to other threads, so it may hold only numbers and text, as a file does.';
    throw new EllipsaError('invalid-value', reason, { path });
  }
  return Object.entries(value as object)
    .filter(([, part]) => part !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, part]) => ({ [key]: canonical(part, [...path, key]) }));
}
