import { Domain, isDomain } from '../domain/domain.js';
import { EllipsaError, type Path } from '../errors.js';
import type { BallMap } from '../interfaces/mapping.js';
import type { Pause } from '../pipeline/pacer.js';
import type { Registry } from '../pipeline/registry.js';
import { createReader, describe, isRecord, type Names } from './reader.js';

export interface DomainSetting {
  readonly registry: Registry;
  readonly names: Names;
  readonly tolerance: number;
  readonly pause: Pause;
}

export async function readDomain(value: unknown, path: Path, setting: DomainSetting): Promise<Domain> {
  if (isDomain(value)) return value;
  const { registry, names, tolerance, pause } = setting;
  const [key, spec] = soleEntry(value, 'mapping', '{ disk: 1 }', path, registry);
  const inner = [...path, key];
  const map = await registry.get('mapping', key, inner).build(spec, {
    ...createReader(names, inner),
    tolerance,
    domain: (nested, ...at) => readDomain(nested, [...inner, ...at], setting),
    pause: async () => pause(),
  });
  if (!isMap(map)) {
    throw new EllipsaError(
      'plugin',
      `The mapping "${key}" must return { dimension, evaluate } or { components }, but it returned ${describe(map)}.`,
      { path: inner },
    );
  }
  return new Domain(map, inner);
}

/** The one key of a `domain` or a `boundary`, and its value. */
export function soleEntry(
  value: unknown,
  kind: 'mapping' | 'boundary',
  example: string,
  path: Path,
  registry: Registry,
): [string, unknown] {
  const entries = isRecord(value) ? Object.entries(value).filter(([, spec]) => spec !== undefined) : [];
  if (entries.length === 1) return entries[0];
  for (const [key] of entries) registry.get(kind, key, [...path, key]);
  const found = entries.length
    ? entries.map(([key]) => key).join(' and ')
    : isRecord(value)
      ? 'none'
      : describe(value);
  const known = registry.names(kind);
  throw new EllipsaError(
    'invalid-value',
    `Expected one key with its value, such as ${example}, but found ${found}.` +
      (known.length ? ` The keys are ${known.join(', ')}.` : ''),
    { path },
  );
}

function isMap(map: unknown): map is BallMap {
  if (!isRecord(map)) return false;
  if (Array.isArray(map.components)) return map.components[0]?.dimension === map.components.length;
  return (map.dimension === 2 || map.dimension === 3) && typeof map.evaluate === 'function';
}
