import type { Branch, BranchPoint, BranchSolution, StabilityChange } from '@ellipsa/analysis';

import { formatError, formatNumber, formatTable } from './format.js';

/** A point, a fold or a change of stability, as plain data. */
export interface Row
  extends
    Omit<BranchSolution, 'solution'>,
    Partial<Pick<BranchPoint, 'stable' | 'unstableModes'>>,
    Partial<Pick<StabilityChange, 'index' | 'before' | 'after'>> {
  readonly kind: 'point' | 'fold' | 'change';
  readonly min: number;
  readonly max: number;
  readonly integral: number;
  /** The L2 norm. */
  readonly norm: number;
}

/** A branch in order, for printing and drawing. */
export interface BranchTable {
  /** The parameter's name. */
  readonly name: string;
  readonly rows: readonly Row[];
}

/** Returns a function that tabulates a branch as it grows, and measures each solution only once. */
export function tabulator(
  name: string,
): (branch: Pick<Branch, 'points' | 'folds' | 'changes'>) => BranchTable {
  const known = new Map<BranchSolution, Row>();
  const rowOf = (kind: Row['kind'], entry: BranchSolution): Row => {
    const { solution: u, ...rest } = entry;
    const row = known.get(entry) ?? {
      kind,
      ...rest,
      min: u.min(),
      max: u.max(),
      integral: u.integral(),
      norm: u.norm(),
    };
    known.set(entry, row);
    return row;
  };
  return ({ points, folds, changes }) => {
    const events = [
      ...changes.map((entry) => rowOf('change', entry)),
      ...folds.map((entry) => rowOf('fold', entry)),
    ];
    const rows = points.flatMap((entry, k) => {
      const point = rowOf('point', entry);
      const distance = (row: Row): number => Math.abs(row.integral - point.integral);
      return [
        point,
        ...events.filter(({ index }) => index === k + 1).sort((a, b) => distance(a) - distance(b)),
      ];
    });
    return { name, rows };
  };
}

/** What `continue` prints. */
export function branchText({ name, rows }: BranchTable, { status, end }: Branch): string {
  const cells = rows.map((row) => {
    const error = Math.min(row.errorEstimate, 1e-3);
    const inU = (value: number): string => formatNumber(value, error * Math.max(-row.min, row.max));
    return [
      formatNumber(row.parameter, error * Math.abs(row.parameter)),
      inU(row.min),
      inU(row.max),
      String(row.degree),
      formatError(row.errorEstimate),
      describe(row),
    ];
  });
  const folds = rows.flatMap(({ kind }, k) => (kind === 'fold' ? [cells[k][0]] : []));
  const overview = formatTable([
    ['status', status],
    ['ended by', end],
    ['folds', folds.length ? `${name} = ${folds.join(', ')}` : 'none'],
  ]);
  if (!rows.length) return overview;
  return `${formatTable([[name, 'min u', 'max u', 'degree', 'error', 'stability'], ...cells])}\n\n${overview}`;
}

function describe({ kind, stable, unstableModes, before, after }: Row): string {
  if (kind === 'fold') return 'fold';
  if (kind === 'change')
    return before === undefined ? 'change' : `change from ${before} to ${after} unstable modes`;
  return stable ? 'stable' : `unstable${unstableModes ? ` (${unstableModes})` : ''}`;
}
