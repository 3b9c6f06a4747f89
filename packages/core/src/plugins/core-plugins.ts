import { dirichlet } from './dirichlet.js';
import { gaussTrapezoid, polarGauss } from './quadrature-rules.js';

const factories = [polarGauss, gaussTrapezoid, dirichlet];

/** The plugins that every pipeline has. */
export type CorePlugins = ReturnType<(typeof factories)[number]>;

export function corePlugins(): CorePlugins[] {
  return factories.map((create) => create());
}
