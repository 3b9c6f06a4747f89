import type { Dimension } from '@ellipsa/polar';
import { degreeLimitOf } from '../basis/change.js';
import type { Basis } from '../interfaces/basis.js';
import type { NonlinearSolver } from '../interfaces/nonlinear-solver.js';
import type { Quadrature } from '../interfaces/quadrature.js';
import type { Reader } from '../interfaces/reader.js';
import type { Threads } from '../interfaces/threads.js';
import type { Plugin, ServiceTypes } from '../pipeline/plugin.js';
import type { Registry } from '../pipeline/registry.js';
import { describe, isRecord } from './reader.js';

/** The highest degree in each dimension. */
export const DEGREE_LIMITS = { 2: 512, 3: 128 };
const ORDER_LIMITS = { 2: 1024, 3: 192 };

/** A problem's `method`, with its defaults filled in and its names looked up. */
export interface Choices {
  readonly basis: Basis;
  readonly basisName: string;
  readonly quadrature: Quadrature;
  readonly solver: NonlinearSolver;
  readonly threads?: Threads;
  readonly degree?: number;
  readonly maxDegree: number;
  readonly order?: number;
  readonly tabulate: boolean;
}

export const METHOD_KEYS = [
  'basis',
  'degree',
  'maxDegree',
  'quadrature',
  'order',
  'solver',
  'tabulate',
] as const;

export function readMethod(
  value: unknown,
  dimension: Dimension,
  reader: Reader,
  registry: Registry,
): Choices {
  const method = reader.record(value ?? {}, METHOD_KEYS);
  const [basisName, basis] = pick('basis', method.basis, dimension, reader, registry);
  const limit = Math.min(DEGREE_LIMITS[dimension], degreeLimitOf(basis, dimension));
  const whose = limit < DEGREE_LIMITS[dimension] ? `of the basis "${basisName}"` : `in ${dimension}D`;
  const whole = (key: 'degree' | 'maxDegree' | 'order', least: number, most: number): number | undefined => {
    if (method[key] === undefined) return undefined;
    const number = reader.number(method[key], key);
    const noun = key === 'order' ? 'order' : 'degree';
    if (number > most)
      throw reader.error('limit', `The ${noun} ${number} is past the limit ${whose}, ${most}.`, key);
    if (Number.isInteger(number) && number >= least) return number;
    throw reader.error(
      'invalid-value',
      `The ${noun} must be a whole number of at least ${least}, not ${number}.`,
      key,
    );
  };
  const degree = whole('degree', 0, limit);
  const maxDegree = whole('maxDegree', degree ?? 0, limit) ?? limit;
  if (method.tabulate !== undefined && typeof method.tabulate !== 'boolean') {
    throw reader.error(
      'invalid-value',
      `Expected true or false, but found ${describe(method.tabulate)}.`,
      'tabulate',
    );
  }
  const [threads] = registry.names('threads');
  return {
    basis,
    basisName,
    quadrature: pick('quadrature', method.quadrature, dimension, reader, registry)[1],
    solver: pick('solver', method.solver, dimension, reader, registry)[1],
    threads: threads === undefined ? undefined : registry.get('threads', threads),
    degree,
    maxDegree,
    // A rule of lower order than the degree cannot tell the basis functions apart.
    order: whole('order', Math.max(1, degree ?? 0), ORDER_LIMITS[dimension]),
    tabulate: method.tabulate ?? false,
  };
}

const USUAL = { basis: 'zernike', quadrature: 'polar-gauss', solver: 'newton-krylov' };

function pick<Kind extends keyof typeof USUAL>(
  kind: Kind,
  choice: unknown,
  dimension: Dimension,
  reader: Reader,
  registry: Registry,
): [string, ServiceTypes[Kind]] {
  const fits = (service: object): boolean =>
    !('dimensions' in service) || (service.dimensions as Dimension[]).includes(dimension);
  const fitting = (): string[] => registry.names(kind).filter((name) => fits(registry.get(kind, name)));
  let name: string;
  let service: ServiceTypes[Kind];
  if (isRecord(choice) && choice.kind === kind) {
    name = String(choice.name);
    service = registry.guest(choice as unknown as Plugin<Kind>);
  } else if (choice === undefined) {
    name = registry.names(kind).find((other) => fits(registry.get(kind, other))) ?? USUAL[kind];
    if (kind === 'basis' && !registry.names(kind).includes(name)) {
      const papers = dimension === 2 ? 'ridge' : 'ball3d';
      throw reader.error(
        'plugin',
        `No basis for ${dimension}D is registered. Install @ellipsa/bases-zernike or @ellipsa/bases-${papers}, ` +
          `and add zernike() or ${papers}() to the pipeline.`,
        kind,
      );
    }
    service = registry.get(kind, name, [...reader.path, kind]);
  } else if (typeof choice === 'string') {
    service = registry.get(kind, (name = choice), [...reader.path, kind]);
  } else {
    throw reader.error(
      'invalid-value',
      `Expected the name of a ${kind}, but found ${describe(choice)}.`,
      kind,
    );
  }
  if (fits(service)) return [name, service];
  const others = fitting().length ? ` For ${dimension}D there are: ${fitting().join(', ')}.` : '';
  throw reader.error(
    'dimension',
    `The ${kind} "${name}" does not work in ${dimension} dimensions.${others}`,
    kind,
  );
}
