import { EllipsaError, type ErrorCode, type Path } from '../errors.js';
import type { Formula, Scope } from '../interfaces/formula.js';
import type { Reader } from '../interfaces/reader.js';
import { didYouMean } from './did-you-mean.js';
import { constantFormula, inspect, plainFormula, type Callable } from './plain-function.js';

/** The names that a problem defines, and the language that reads its text. */
export interface Names extends Scope {
  readonly parameters: Readonly<Record<string, number>>;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A short description of a value, for "but found ...". */
export function describe(value: unknown): string {
  if (value === undefined || value === null) return 'nothing';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === 'string')
    return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'function') return 'a function';
  return typeof value === 'object' ? 'an object' : String(value);
}

/** Its methods do not use `this`, so a context may be made by spreading it. */
export function createReader(names: Names, path: Path): Reader {
  const error = (code: ErrorCode, reason: string, ...at: Path): EllipsaError =>
    new EllipsaError(code, reason, { path: [...path, ...at] });
  const expected = (what: string, value: unknown, at: Path): EllipsaError =>
    error('invalid-value', `Expected ${what}, but found ${describe(value)}.`, ...at);

  function number(value: unknown, ...at: Path): number {
    const result =
      typeof value === 'string'
        ? formula(value, [], ...at)
            .bind(1, {})
            .value()[0]
        : value;
    if (typeof result !== 'number') throw expected('a number', value, at);
    if (!Number.isFinite(result))
      throw error('not-finite', `Expected a finite number, but found ${result}.`, ...at);
    return result;
  }

  function formula(value: unknown, variables: readonly string[], ...at: Path): Formula {
    if (typeof value === 'number') return constantFormula(number(value, ...at));
    if (typeof value === 'string') return names.compile(value, variables, [...path, ...at]);
    if (typeof value === 'function') return fromFunction(value as Callable, undefined, variables, at);
    if (isRecord(value) && typeof value.value === 'function') {
      const { du } = record(value, ['value', 'du'], ...at);
      if (du !== undefined && typeof du !== 'function') throw expected('a function', du, [...at, 'du']);
      return fromFunction(value.value as Callable, du as Callable | undefined, variables, at);
    }
    if (!isFormula(value)) throw expected('a number or an expression', value, at);
    const stray = value.variables.find((name) => !variables.includes(name));
    if (stray) throw error('unknown-name', `"${stray}" cannot be used here.`, ...at);
    return value;
  }

  function fromFunction(
    value: Callable,
    du: Callable | undefined,
    variables: readonly string[],
    at: Path,
  ): Formula {
    const setting = { variables, parameters: names.parameters, path: [...path, ...at] };
    const { reads, result } = inspect(value, setting);
    if (typeof result !== 'number') throw expected('the function to return a number', result, at);
    return plainFormula(
      value,
      [...new Set([...reads, ...(du ? inspect(du, setting).reads : [])])],
      setting,
      du,
    );
  }

  function formulas(value: unknown, variables: readonly string[], ...at: Path): Formula[] {
    if (Array.isArray(value)) return Array.from(value, (item, i) => formula(item, variables, ...at, i));
    if (typeof value !== 'function') throw expected('a list of expressions', value, at);
    const setting = { variables, parameters: names.parameters, path: [...path, ...at] };
    const { reads, result } = inspect(value as Callable, setting);
    if (!Array.isArray(result) && !(result instanceof Float64Array)) {
      throw expected('the function to return a list of numbers', result, at);
    }
    return Array.from(result, (_, i) => plainFormula((point) => value(point)[i], reads, setting));
  }

  function record<Key extends string>(
    value: unknown,
    keys: readonly Key[],
    ...at: Path
  ): Partial<Record<Key, unknown>> {
    if (!isRecord(value)) throw expected(`keys with values (${keys.join(', ')})`, value, at);
    const unknown = Object.keys(value).find((key) => !keys.includes(key as Key));
    if (unknown === undefined) return value as Partial<Record<Key, unknown>>;
    const hint = didYouMean(unknown, keys) || ` The keys here are ${keys.join(', ')}.`;
    throw error('unknown-name', `Unknown key ${describe(unknown)}.${hint}`, ...at, unknown);
  }

  function choice<Word extends string>(value: unknown, words: readonly Word[], ...at: Path): Word {
    if (words.includes(value as Word)) return value as Word;
    const hint = typeof value === 'string' ? didYouMean(value, words) : '';
    throw error(
      'unknown-name',
      `Expected one of ${words.join(', ')}, but found ${describe(value)}.${hint}`,
      ...at,
    );
  }

  return { path, number, formula, formulas, record, choice, error };
}

function isFormula(value: unknown): value is Formula {
  return isRecord(value) && typeof value.bind === 'function' && Array.isArray(value.variables);
}
