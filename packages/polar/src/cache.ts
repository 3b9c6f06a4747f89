const BUDGET_BYTES = 256 * 2 ** 20;
const entries = new Map<string, unknown>();
let used = 0;

/**
 * Keeps a table that depends on degrees and rules alone, never on a problem. Past the budget everything is
 * dropped at once, since workspaces share slabs and a few survivors would hold on to all of them.
 */
export function cached<Table extends { readonly bytes: number }>(key: string, create: () => Table): Table {
  let table = entries.get(key) as Table | undefined;
  if (!table) {
    table = create();
    if (used + table.bytes > BUDGET_BYTES) {
      entries.clear();
      used = 0;
    }
    entries.set(key, table);
    used += table.bytes;
  }
  return table;
}
