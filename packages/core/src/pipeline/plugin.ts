import type { Basis } from '../interfaces/basis.js';
import type { BoundaryCondition } from '../interfaces/boundary-condition.js';
import type { Language } from '../interfaces/formula.js';
import type { Mapping } from '../interfaces/mapping.js';
import type { NonlinearSolver } from '../interfaces/nonlinear-solver.js';
import type { Quadrature } from '../interfaces/quadrature.js';
import type { Threads } from '../interfaces/threads.js';

/** The extension points, and what a plugin supplies for each. */
export interface ServiceTypes {
  basis: Basis;
  quadrature: Quadrature;
  mapping: Mapping;
  solver: NonlinearSolver;
  boundary: BoundaryCondition;
  language: Language;
  threads: Threads;
}

export type PluginKind = keyof ServiceTypes;

/** The services of one pipeline. A factory gets its collaborators from here. */
export interface Services {
  get<Kind extends PluginKind>(kind: Kind, name: string): ServiceTypes[Kind];
  /** The names registered for a kind. The first that fits is a problem's default. */
  names(kind: PluginKind): readonly string[];
}

/** A named provider of one service. Each pipeline calls `create` at most once, when the service is first used. */
export interface Plugin<
  Kind extends PluginKind = PluginKind,
  Name extends string = string,
  Service = ServiceTypes[Kind],
> {
  readonly kind: Kind;
  /** What problems call it: a `method` name, a `domain` key or a `boundary` key. */
  readonly name: Name;
  create(services: Services): Service;
}

/** Changes a service that another plugin provides. See `replace` and `wrap`. */
export interface Override {
  readonly kind: PluginKind;
  readonly name: string;
  override(original: () => unknown, services: Services): unknown;
}

/** Plugins in any nesting, so that a preset is just a list. */
export type Plugins = Plugin | Override | readonly Plugins[];

/** `definePlugin('basis', 'koornwinder', () => ({ dimensions: [2], evaluate }))` */
export function definePlugin<
  Kind extends PluginKind,
  const Name extends string,
  Service extends ServiceTypes[Kind] = ServiceTypes[Kind],
>(kind: Kind, name: Name, create: (services: Services) => Service): Plugin<Kind, Name, Service> {
  return { kind, name, create };
}

/** Puts a plugin in the place of the registered one with the same kind and name. */
export function replace(plugin: Plugin): Override {
  return { kind: plugin.kind, name: plugin.name, override: (_, services) => plugin.create(services) };
}

/** Decorates a registered service. Wrappers apply in the order listed, so the last is outermost. */
export function wrap<Kind extends PluginKind>(
  kind: Kind,
  name: string,
  wrapper: (inner: ServiceTypes[Kind], services: Services) => ServiceTypes[Kind],
): Override {
  return {
    kind,
    name,
    override: (original, services) => wrapper(original() as ServiceTypes[Kind], services),
  };
}
