import { ball, disk, ellipse, ellipsoid } from './explicit/axes.js';
import { map } from './explicit/map.js';
import { curve, improved, points, polar, spherical, surface } from './outline/plugins.js';

export type { Length } from './explicit/axes.js';
export type { MapSpec, MapWithJacobian } from './explicit/map.js';
export type * from './outline/specs.js';

const factories = [disk, ellipse, ball, ellipsoid, map, polar, curve, points, spherical, surface, improved];

/** Any of this package's plugins. */
export type MappingPlugin = ReturnType<(typeof factories)[number]>;

/** A plugin for each `domain` key of this package. */
export function mappings(): MappingPlugin[] {
  return factories.map((create) => create());
}
