import { Command } from 'commander';
import { formatTable } from '../format.js';
import { loadPipeline } from '../load-plugins.js';
import { jsonOption, pluginOption } from '../options.js';
import type { Terminal } from '../terminal.js';

/** Where a problem file names a plugin of each kind. */
const KEYS: Readonly<Record<string, string>> = {
  mapping: 'domain',
  boundary: 'boundary',
  basis: 'method.basis',
  quadrature: 'method.quadrature',
  solver: 'method.solver',
};

export function pluginsCommand(terminal: Terminal): Command {
  return new Command('plugins')
    .description('list the registered domains, boundary conditions, bases, rules and solvers')
    .addOption(jsonOption())
    .addOption(pluginOption())
    .action(async (options: { json?: boolean; plugin?: string[] }) => {
      const { plugins } = await loadPipeline(options.plugin);
      if (options.json) return terminal.printJson({ plugins });
      const kinds = new Set([...Object.keys(KEYS), ...plugins.map(({ kind }) => kind)]);
      const rows = Array.from(kinds, (kind) => {
        const names = plugins.filter((plugin) => plugin.kind === kind).map(({ name }) => name);
        return [kind, KEYS[kind] ?? '', names.join(', ')];
      });
      terminal.print(formatTable([['kind', 'problem key', 'names'], ...rows]));
    });
}
