import type { Dimension } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import { EllipsaError } from '../errors.js';
import type { Boundary } from '../interfaces/boundary-condition.js';
import type { Formula } from '../interfaces/formula.js';
import type { Reader } from '../interfaces/reader.js';
import { COORDINATES, type Point } from '../numerics/points.js';
import type { Pause } from '../pipeline/pacer.js';
import type { Registry } from '../pipeline/registry.js';
import { isDomainFunction, type DomainFunction } from '../solution/domain-function.js';
import { readDomain, soleEntry } from './read-domain.js';
import { EQUATION_KEYS, readEquation, type Terms } from './read-equation.js';
import { METHOD_KEYS, readMethod, type Choices } from './read-method.js';
import { readNames } from './read-names.js';
import { createReader, describe, isRecord, type Names } from './reader.js';

const DEFAULT_TOLERANCE = 1e-8;

/** A problem that has been checked, with its text compiled and its domain built. */
export interface Model {
  readonly parameters: Readonly<Record<string, number>>;
  readonly domain: Domain;
  readonly equation: Terms;
  readonly boundary: Boundary;
  readonly boundaryName: string;
  readonly initial?: Formula | DomainFunction;
  readonly tolerance: number;
  /** With a fixed degree, only a tolerance that was given can be missed. */
  readonly toleranceGiven: boolean;
  readonly method: Choices;
  readonly probes: readonly Point[];
  readonly pause: Pause;
}

const KEYS = [
  'parameters',
  'let',
  'domain',
  'equation',
  'boundary',
  'initial',
  'tolerance',
  'method',
  'probes',
] as const;

export async function readProblem(
  value: unknown,
  registry: Registry,
  pause: Pause,
  overrides?: Readonly<Record<string, number | string>>,
): Promise<Model> {
  if (!isRecord(value)) {
    throw new EllipsaError(
      'invalid-value',
      `A problem has a domain and an equation, but found ${describe(value)}.`,
    );
  }
  checkLevels(value, registry);
  const problem = createReader(readNames(registry, {}), []).record(value, KEYS);
  const names = readNames(registry, problem, overrides);
  const reader = createReader(names, []);
  for (const [key, example] of [
    ['domain', '{ disk: 1 }'],
    ['equation', '{ f: 1 }'],
  ] as const) {
    if (problem[key] !== undefined) continue;
    throw reader.error('invalid-value', `The problem has no "${key}". Add one, such as ${key}: ${example}.`);
  }
  const tolerance = readTolerance(problem.tolerance, reader);
  const domain = await readDomain(problem.domain, ['domain'], { registry, names, tolerance, pause });
  const { dimension } = domain;
  return {
    parameters: names.parameters,
    domain,
    equation: readEquation(problem.equation, dimension, createReader(names, ['equation']), names),
    ...readBoundary(problem.boundary ?? { dirichlet: 0 }, dimension, names, registry),
    initial: readInitial(problem.initial, dimension, reader),
    tolerance,
    toleranceGiven: problem.tolerance !== undefined,
    method: readMethod(problem.method, dimension, createReader(names, ['method']), registry),
    probes: readProbes(problem.probes ?? [], dimension, reader),
    pause,
  };
}

/** A key that lost its indentation is the commonest slip in YAML. */
function checkLevels(problem: object, registry: Registry): void {
  const homes: Record<string, readonly string[]> = {
    equation: EQUATION_KEYS,
    method: METHOD_KEYS,
    domain: registry.names('mapping'),
    boundary: registry.names('boundary'),
  };
  for (const key of Object.keys(problem)) {
    const home = Object.keys(homes).find((name) => homes[name].includes(key));
    if (!home || (KEYS as readonly string[]).includes(key)) continue;
    throw new EllipsaError(
      'unknown-name',
      `Unknown key "${key}". It belongs under "${home}": indent it there.`,
      { path: [key] },
    );
  }
}

export function readTolerance(value: unknown, reader: Reader): number {
  const tolerance = value === undefined ? DEFAULT_TOLERANCE : reader.number(value, 'tolerance');
  if (tolerance > 0 && tolerance < 1) return tolerance;
  const reason = `The tolerance is relative, so it must lie between 0 and 1, such as 1e-8, but it is ${tolerance}.`;
  throw reader.error('invalid-value', reason, 'tolerance');
}

function readBoundary(
  value: unknown,
  dimension: Dimension,
  names: Names,
  registry: Registry,
): Pick<Model, 'boundary' | 'boundaryName'> {
  const [key, spec] = soleEntry(value, 'boundary', '{ dirichlet: 0 }', ['boundary'], registry);
  const coordinates = COORDINATES.slice(0, dimension);
  const normals = coordinates.map((axis) => `n${axis}`);
  const path = ['boundary', key];
  const context = { ...createReader(names, path), dimension, coordinates, normals };
  return { boundary: registry.get('boundary', key, path).build(spec, context), boundaryName: key };
}

function readInitial(value: unknown, dimension: Dimension, reader: Reader): Model['initial'] {
  if (value === undefined) return undefined;
  if (!isDomainFunction(value)) return reader.formula(value, COORDINATES.slice(0, dimension), 'initial');
  if (value.domain.dimension === dimension) return value;
  const reason = `This solution is in ${value.domain.dimension}D, but the domain is in ${dimension}D.`;
  throw reader.error('dimension', reason, 'initial');
}

function readProbes(value: unknown, dimension: Dimension, reader: Reader): Point[] {
  const example = `[[${Array(dimension).fill(0).join(', ')}]]`;
  if (!Array.isArray(value)) {
    throw reader.error(
      'invalid-value',
      `Expected a list of points, such as ${example}, but found ${describe(value)}.`,
      'probes',
    );
  }
  return Array.from(value, (point, i) => {
    if (Array.isArray(point) && point.length === dimension) {
      return Array.from(point, (x, axis) => reader.number(x, 'probes', i, axis));
    }
    const reason = `The domain has ${dimension} dimensions, so each probe is a list of ${dimension} numbers, as in ${example}`;
    throw reader.error('dimension', `${reason}, but found ${describe(point)}.`, 'probes', i);
  });
}
