import type { ContainerInstance as Container } from 'typedi';
// @ts-expect-error This path has no types. typedi's ES build has an import cycle that tree shaking breaks.
import { ContainerInstance } from 'typedi/cjs/index.js';
import { EllipsaError, type Path } from '../errors.js';
import { didYouMean } from '../problem/did-you-mean.js';
import { describe, isRecord } from '../problem/reader.js';
import type { Override, Plugin, PluginKind, Plugins, Services, ServiceTypes } from './plugin.js';
import { supplierOf } from './suppliers.js';

/** What each kind is called in messages, and the members that its service must have. */
const KINDS: Record<PluginKind, { noun: string; members: string[] }> = {
  basis: { noun: 'basis', members: ['dimensions', 'evaluate'] },
  quadrature: { noun: 'quadrature rule', members: ['dimensions', 'rule'] },
  mapping: { noun: 'kind of domain', members: ['build'] },
  solver: { noun: 'solver', members: ['solve'] },
  boundary: { noun: 'boundary condition', members: ['build'] },
  language: { noun: 'language for formulas in text', members: ['scope'] },
  threads: { noun: 'thread pool', members: ['team'] },
};

const idOf = ({ kind, name }: { kind: string; name: string }): string => `ellipsa ${kind} ${name}`;

/** One pipeline's services, in a typedi container of its own. It adds the checks that typedi leaves out. */
export class Registry implements Services {
  readonly plugins: { readonly kind: PluginKind; readonly name: string }[] = [];
  readonly #container: Container = new ContainerInstance('ellipsa');
  readonly #creating: string[] = [];
  readonly #guests = new WeakMap<object, unknown>();

  constructor(plugins: Plugins) {
    const list = flatten(plugins);
    const factories = new Map<string, () => unknown>();
    for (const plugin of list) {
      if (!('create' in plugin)) continue;
      const { kind, name } = plugin;
      if (factories.has(idOf(plugin))) {
        const advice = 'List it once, or use replace(plugin) to put one in the place of the other.';
        throw new EllipsaError('plugin', `Two plugins provide the ${KINDS[kind].noun} "${name}". ${advice}`);
      }
      factories.set(idOf(plugin), () => plugin.create(this));
      this.plugins.push({ kind, name });
    }
    for (const plugin of list) {
      if ('create' in plugin) continue;
      const original = factories.get(idOf(plugin));
      if (!original) throw this.#missing(plugin.kind, plugin.name, []);
      factories.set(idOf(plugin), () => plugin.override(original, this));
    }
    for (const plugin of this.plugins) {
      const id = idOf(plugin);
      this.#container.set({ id, factory: () => this.#create(plugin, () => factories.get(id)?.()) });
    }
  }

  /** `path` is the place in the problem that asks for it. */
  get<Kind extends PluginKind>(kind: Kind, name: string, path: Path = []): ServiceTypes[Kind] {
    const id = idOf({ kind, name });
    if (!this.#container.has(id)) throw this.#missing(kind, name, path);
    return this.#container.get(id);
  }

  names(kind: PluginKind): string[] {
    return this.plugins.filter((plugin) => plugin.kind === kind).map(({ name }) => name);
  }

  /** The service of a plugin that a problem brings with it. */
  guest<Kind extends PluginKind>(plugin: Plugin<Kind>): ServiceTypes[Kind] {
    if (!this.#guests.has(plugin)) this.#guests.set(plugin, checked(plugin, plugin.create(this)));
    return this.#guests.get(plugin) as ServiceTypes[Kind];
  }

  #create(plugin: { kind: PluginKind; name: string }, factory: () => unknown): unknown {
    const label = `${plugin.kind} "${plugin.name}"`;
    if (this.#creating.includes(label)) {
      const cycle = [...this.#creating.slice(this.#creating.indexOf(label)), label].join(' needs ');
      throw new EllipsaError('plugin', `Plugins depend on each other in a cycle: ${cycle}.`);
    }
    this.#creating.push(label);
    try {
      return checked(plugin, factory());
    } finally {
      this.#creating.pop();
    }
  }

  #missing(kind: PluginKind, name: string, path: Path): EllipsaError {
    const known = this.names(kind);
    const supplier = supplierOf(kind, name);
    const listed = known.length ? ` Registered: ${known.join(', ')}.` : '';
    const reason = `There is no ${KINDS[kind].noun} called ${describe(name)}.${supplier || didYouMean(name, known)}${listed}`;
    return new EllipsaError(supplier ? 'plugin' : 'unknown-name', reason, { path });
  }
}

function checked({ kind, name }: { kind: PluginKind; name: string }, service: unknown): unknown {
  const lacking = KINDS[kind].members.find((member) => !isRecord(service) || service[member] === undefined);
  if (lacking)
    throw new EllipsaError('plugin', `The ${kind} plugin "${name}" made a service without "${lacking}".`);
  return service;
}

function flatten(plugins: unknown): (Plugin | Override)[] {
  if (Array.isArray(plugins)) return plugins.flatMap(flatten);
  if (typeof plugins === 'function') {
    throw new EllipsaError(
      'plugin',
      `Expected a plugin, but found a function. Call it: ${plugins.name || 'factory'}().`,
    );
  }
  if (
    !isRecord(plugins) ||
    typeof plugins.name !== 'string' ||
    typeof (plugins.create ?? plugins.override) !== 'function'
  ) {
    throw new EllipsaError('plugin', `Expected a plugin from definePlugin, but found ${describe(plugins)}.`);
  }
  if (!Object.hasOwn(KINDS, String(plugins.kind))) {
    const kinds = Object.keys(KINDS).join(', ');
    throw new EllipsaError(
      'plugin',
      `The plugin "${plugins.name}" has the kind ${describe(plugins.kind)}. The kinds are ${kinds}.`,
    );
  }
  return [plugins as unknown as Plugin | Override];
}
