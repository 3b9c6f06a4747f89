import { zernike } from '@ellipsa/bases-zernike';
import { createPipeline, EllipsaError } from '@ellipsa/core';
import type { Dimension, Pipeline, Plugin, PluginKind, Plugins, ServiceTypes } from '@ellipsa/core';
import { mappings } from '@ellipsa/mappings';
import { newton } from '@ellipsa/solvers-newton';
import type { SuiteOptions } from './check.js';

/** A plugin under test, in a pipeline whose defaults are the built-ins. */
export interface Host<Kind extends PluginKind> {
  readonly pipeline: Pipeline;
  /** What problems call it: its own name, unless a built-in has that. */
  readonly name: string;
  readonly service: ServiceTypes[Kind];
}

/** `watch` decorates the service as the pipeline sees it. */
export function hostOf<Kind extends PluginKind>(
  kind: Kind,
  plugin: Plugin<Kind>,
  { plugins = [] }: SuiteOptions,
  watch?: (service: ServiceTypes[Kind]) => ServiceTypes[Kind],
): Host<Kind> {
  if (plugin?.kind !== kind) {
    const reason = `The ${kind} suite takes one ${kind} plugin, as a call of its factory returns it.`;
    throw new EllipsaError('plugin', reason);
  }
  const has = ({ plugins: list }: Pick<Pipeline, 'plugins'>, other: Plugin): boolean =>
    list.some((entry) => entry.kind === other.kind && entry.name === other.name);
  const given = { plugins: [plugins as unknown].flat(Infinity).filter(isProvider) };
  const builtIn = [zernike(), ...mappings(), ...newton()].filter((other) => !has(given, other));
  const others: Plugins[] = [builtIn, plugins];
  const name = has(createPipeline(others), plugin) ? `tested-${plugin.name}` : plugin.name;
  const tested: Plugin = { kind, name, create: (services) => plugin.create(services) };
  const service = createPipeline<Plugins[]>([others, tested]).services.get(kind, name);
  const watched: Plugin = { kind, name, create: () => watch?.(service) ?? service };
  return { pipeline: createPipeline<Plugins[]>([others, watched]), name, service };
}

/** The dimensions that a basis or a rule declares. */
export function dimensionsOf({ dimensions }: { dimensions: readonly Dimension[] }): readonly Dimension[] {
  if (Array.isArray(dimensions) && dimensions.length && dimensions.every((d) => d === 2 || d === 3))
    return dimensions;
  throw new EllipsaError('conformance', '`dimensions` must be [2], [3] or [2, 3].');
}

function isProvider(value: unknown): value is Plugin {
  return 'create' in Object(value);
}
