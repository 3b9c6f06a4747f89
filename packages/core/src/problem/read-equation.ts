import type { Dimension } from '@ellipsa/polar';
import type { Formula } from '../interfaces/formula.js';
import type { Reader } from '../interfaces/reader.js';
import { COORDINATES } from '../numerics/points.js';
import { inspect, type Callable } from './plain-function.js';
import { describe, type Names } from './reader.js';

/** What is left out is the default: A = 1, gamma = 0, f = 0. */
export interface Terms {
  /** One formula for a scalar, or a matrix's entries row by row. */
  readonly A?: readonly Formula[];
  readonly gamma?: Formula;
  readonly f?: Formula;
}

export const EQUATION_KEYS = ['A', 'gamma', 'f'] as const;

/** The variables that stand for the solution and its gradient. */
export const STATE = ['u', 'ux', 'uy', 'uz'];

export function readsState({ variables }: Formula): boolean {
  return variables.some((name) => STATE.includes(name));
}

export function readEquation(value: unknown, dimension: Dimension, reader: Reader, names: Names): Terms {
  if (typeof value === 'string') {
    throw reader.error(
      'invalid-value',
      'Give the terms of -div(A grad u) + gamma u = f one by one, such as { f: exp(u) }, and not the equation as text.',
    );
  }
  const { A, gamma, f } = reader.record(value, EQUATION_KEYS);
  const position = COORDINATES.slice(0, dimension);
  const variables = [...position, ...STATE.slice(0, dimension + 1)];
  return {
    A: A === undefined || A === 1 ? undefined : readConductivity(A, dimension, variables, reader, names),
    gamma: gamma === undefined || gamma === 0 ? undefined : reader.formula(gamma, position, 'gamma'),
    f: f === undefined ? undefined : reader.formula(f, variables, 'f'),
  };
}

function readConductivity(
  value: unknown,
  size: Dimension,
  variables: string[],
  reader: Reader,
  names: Names,
): Formula[] {
  const setting = { variables, parameters: names.parameters, path: [...reader.path, 'A'] };
  const sample = typeof value === 'function' ? inspect(value as Callable, setting).result : value;
  if (!Array.isArray(sample)) return [reader.formula(value, variables, 'A')];
  const wanted = `The domain has ${size} dimensions, so A is a scalar or a list of ${size} rows of ${size} entries`;
  if (sample.length !== size)
    throw reader.error('dimension', `${wanted}, but it has ${sample.length} rows.`, 'A');
  return Array.from(sample).flatMap((row, i) => {
    if (!Array.isArray(row) || row.length !== size) {
      throw reader.error('dimension', `${wanted}, but this row is ${describe(row)}.`, 'A', i);
    }
    if (typeof value !== 'function') return reader.formulas(row, variables, 'A', i);
    const rowOf = Object.assign((at: unknown) => value(at)[i], { toString: () => String(value) });
    return reader.formulas(rowOf, variables, 'A', i);
  });
}
