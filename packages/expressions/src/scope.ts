import { EllipsaError, type Path, type Scope } from '@ellipsa/core';
import { createFormula } from './evaluation/formula.js';
import { Resolver, type Definition } from './resolver.js';
import { parse, type Parsed } from './syntax/parser.js';
import { quote } from './syntax/source.js';
import { isName } from './syntax/tokens.js';

/** Parses every definition. What their names mean is settled later, by each place that uses them. */
export function createScope(
  parameterValues: Readonly<Record<string, number>>,
  definitionTexts: Readonly<Record<string, string | number>>,
): Scope {
  const parameters = new Map(Object.entries(parameterValues));
  const isDefined = (name: string): boolean => parameters.has(name) || Object.hasOwn(definitionTexts, name);
  for (const name of parameters.keys()) checkName(name, ['parameters', name]);

  const definitions = new Map<string, Definition>();
  for (const [name, value] of Object.entries(definitionTexts)) {
    const path = ['let', name];
    checkName(name, path);
    if (parameters.has(name)) {
      throw new EllipsaError('invalid-value', `${quote(name)} is a parameter too. Rename one of them.`, {
        path,
      });
    }
    definitions.set(name, { ...readDefinition(value, path, isDefined), name, index: definitions.size });
  }

  return {
    compile(text, variables, path) {
      const resolver = new Resolver(parameters, definitions, variables, parse({ text, path }, isDefined));
      return createFormula(resolver.graph, resolver.resolve(), variables);
    },
  };
}

function readDefinition(value: unknown, path: Path, isDefined: (name: string) => boolean): Parsed {
  if (typeof value === 'string') return parse({ text: value, path }, isDefined);
  if (typeof value === 'number' && Number.isFinite(value)) {
    return { text: String(value), path, steps: [{ kind: 'number', value }] };
  }
  throw new EllipsaError('invalid-value', 'Expected an expression as text, or a finite number.', { path });
}

function checkName(name: string, path: Path): void {
  if (isName(name)) return;
  const advice = name.includes('(')
    ? 'A definition takes no arguments: give the name alone, and use x, y, z and u in its expression.'
    : 'A name has letters, digits and "_", and does not start with a digit.';
  throw new EllipsaError('invalid-value', `${quote(name)} is not a name. ${advice}`, { path });
}
