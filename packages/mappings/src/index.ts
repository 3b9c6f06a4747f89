import { ball, disk, ellipse, ellipsoid } from './explicit/axes.js';
import { map } from './explicit/map.js';

export type { Length } from './explicit/axes.js';
export type { MapSpec, MapWithJacobian } from './explicit/map.js';

const factories = [disk, ellipse, ball, ellipsoid, map];

/** Any of this package's plugins. */
export type MappingPlugin = ReturnType<(typeof factories)[number]>;

/** A plugin for each `domain` key of this package. */
export function mappings(): MappingPlugin[] {
  return factories.map((create) => create());
}
