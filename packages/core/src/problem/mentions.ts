import { isDomain } from '../domain/domain.js';
import type { Problem } from './problem.js';
import { isRecord } from './reader.js';

/**
 * Whether a problem's domain names a parameter, directly or through `let` or other parameters. It goes by the text,
 * and errs towards yes: a plain function may read anything.
 */
export function domainMayUse(problem: Pick<Problem, 'domain' | 'parameters' | 'let'>, name: string): boolean {
  const names = [name];
  // A definition uses only those before it.
  for (const [other, value] of Object.entries({ ...problem.parameters, ...problem.let })) {
    if (mentions(value, names)) names.push(other);
  }
  return mentions(problem.domain, names);
}

function mentions(value: unknown, names: readonly string[]): boolean {
  if (typeof value === 'string') {
    // A Greek letter may stand for its name spelt out, and the other way round.
    if (/[\p{Script=Greek}µ]/u.test(value + names.join())) return true;
    const words = new Set(value.match(/[a-z]+/gi));
    return names.some((name) => (/^[a-z]+$/i.test(name) ? words.has(name) : value.includes(name)));
  }
  if (Array.isArray(value)) return value.some((part) => mentions(part, names));
  if (isRecord(value)) return !isDomain(value) && mentions(Object.values(value), names);
  return typeof value === 'function';
}
