const BUDGET_BYTES = 256 * 2 ** 20;
const entries = new Map<string, { readonly bytes: number }>();

/**
 * Keeps a table that depends on degrees and rules alone, never on a problem. Past the budget everything is
 * dropped at once, since workspaces share slabs and a few survivors would hold on to all of them.
 */
export function cached<Table extends { readonly bytes: number }>(key: string, create: () => Table): Table {
  let table = entries.get(key) as Table | undefined;
  if (!table) {
    table = create();
    // Tables grow as their parts are first used.
    let used = table.bytes;
    for (const { bytes } of entries.values()) used += bytes;
    if (used > BUDGET_BYTES) entries.clear();
    entries.set(key, table);
  }
  return table;
}
