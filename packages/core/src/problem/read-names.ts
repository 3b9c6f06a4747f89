import { EllipsaError, type Path } from '../errors.js';
import type { Scope } from '../interfaces/formula.js';
import type { Registry } from '../pipeline/registry.js';
import { didYouMean } from './did-you-mean.js';
import { constantFormula } from './plain-function.js';
import { createReader, describe, isRecord, type Names } from './reader.js';

const NUMERAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

/** Reads `parameters` and `let`. A parameter given as text may use the ones before it. */
export function readNames(
  registry: Registry,
  problem: { parameters?: unknown; let?: unknown },
  overrides: Readonly<Record<string, number | string>> = {},
): Names {
  const given = entriesOf(problem.parameters, 'parameters');
  const known = given.map(([name]) => name);
  const stray = Object.keys(overrides).find((name) => !known.includes(name));
  if (stray !== undefined) {
    const hint = didYouMean(stray, known) || (known.length ? ` It has ${known.join(', ')}.` : '');
    throw new EllipsaError('unknown-name', `The problem has no parameter ${describe(stray)}.${hint}`);
  }
  const parameters: Record<string, number> = {};
  for (const [name, own] of given) {
    const value = Object.hasOwn(overrides, name) ? overrides[name] : own;
    const number = createReader(namesOf(registry, parameters, {}), ['parameters']).number(value, name);
    Object.defineProperty(parameters, name, { value: number, enumerable: true });
  }
  const definitions = entriesOf(problem.let, 'let');
  for (const [name, value] of definitions) {
    if (typeof value === 'string' || typeof value === 'number') continue;
    throw new EllipsaError('invalid-value', `Expected an expression, but found ${describe(value)}.`, {
      path: ['let', name],
    });
  }
  const names = namesOf(
    registry,
    parameters,
    Object.fromEntries(definitions) as Record<string, string | number>,
  );
  if (definitions.length) names.scope(['let']);
  return names;
}

function namesOf(
  registry: Registry,
  parameters: Record<string, number>,
  definitions: Record<string, string | number>,
): Names & { scope(path: Path): Scope } {
  let cached: Scope | undefined;
  const scope = (path: Path): Scope =>
    (cached ??= registry
      .get('language', registry.names('language')[0] ?? 'expressions', path)
      .scope(parameters, definitions));
  return {
    parameters,
    scope,
    compile: (text, variables, path) =>
      NUMERAL.test(text) && Number.isFinite(Number(text))
        ? constantFormula(Number(text))
        : scope(path).compile(text, variables, path),
  };
}

function entriesOf(value: unknown, key: string): [string, unknown][] {
  if (isRecord(value)) return Object.entries(value);
  if (value === undefined || value === null) return [];
  throw new EllipsaError('invalid-value', `Expected names with values, but found ${describe(value)}.`, {
    path: [key],
  });
}
