import type { PluginKind } from './plugin.js';

/** The project's own plugins, as [kind, package, factory, names], for the message that one is missing. */
const SUPPLIERS: [PluginKind, string, string, string][] = [
  ['basis', 'bases-zernike', 'zernike', 'zernike'],
  ['basis', 'bases-ridge', 'ridge', 'ridge'],
  ['basis', 'bases-ball3d', 'ball3d', 'ball3d'],
  [
    'mapping',
    'mappings',
    'mappings',
    'disk ellipse ball ellipsoid map polar curve points spherical surface improved',
  ],
  ['solver', 'solvers-newton', 'newton', 'newton-krylov trust-region'],
  ['boundary', 'bc-neumann', 'neumann', 'neumann robin'],
  ['language', 'expressions', 'expressions', 'expressions'],
];

/** How to get a plugin of the project's own, or '' for any other. */
export function supplierOf(kind: PluginKind, name: string): string {
  const found = SUPPLIERS.find((row) => row[0] === kind && row[3].split(' ').includes(name));
  return found ? ` Install @ellipsa/${found[1]}, and add ${found[2]}() to the pipeline.` : '';
}
