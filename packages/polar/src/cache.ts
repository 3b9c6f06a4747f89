const BUDGET_BYTES = 256 * 2 ** 20;
/** The tables of one large 3D solve are under this many times its largest. They may pass the budget while in use. */
const LARGEST_TIMES = 3;
const IDLE_MILLISECONDS = 5000;

const entries = new Map<string, { readonly bytes: number }>();
let [watched, wanted] = [false, false];

/**
 * Keeps a table that depends on degrees and rules alone, never on a problem. Past the budget everything is
 * dropped at once, since workspaces share slabs and a few survivors would hold on to all of them.
 */
export function cached<Table extends { readonly bytes: number }>(key: string, create: () => Table): Table {
  wanted = true;
  let table = entries.get(key) as Table | undefined;
  if (!table) {
    table = create();
    // Tables grow as their parts are first used, so they are measured anew.
    let [used, largest] = [table.bytes, table.bytes];
    for (const { bytes } of entries.values()) {
      used += bytes;
      largest = Math.max(largest, bytes);
    }
    if (used > Math.max(BUDGET_BYTES, LARGEST_TIMES * largest)) entries.clear();
    else if (used > BUDGET_BYTES && !watched) dropWhenIdle();
    entries.set(key, table);
  }
  return table;
}

function dropWhenIdle(): void {
  [watched, wanted] = [true, false];
  const timer: unknown = setTimeout(() => {
    watched = false;
    if (wanted) dropWhenIdle();
    else entries.clear();
  }, IDLE_MILLISECONDS);
  (timer as { unref?(): void }).unref?.();
}
