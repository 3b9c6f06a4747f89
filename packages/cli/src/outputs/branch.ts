import type { Chart, Series } from '@ellipsa/plots';
import type { BranchTable, Row } from '../branch-table.js';
import type { Output } from './output.js';
import { PICTURE_EXTENSIONS, pictureFile } from './picture.js';

type Cell = string | number | boolean | null | undefined;

const MEASURES = ['min', 'max', 'integral', 'norm'] as const;

/** The files that `continue` can write. */
export const branchOutputs: readonly Output<BranchTable>[] = [
  {
    flag: 'plot',
    description: 'draw the bifurcation diagram',
    extensions: PICTURE_EXTENSIONS,
    async render(table, request) {
      const { plotChart } = await import('@ellipsa/plots');
      return pictureFile(plotChart(diagramOf(table)), request);
    },
  },
  {
    flag: 'export',
    description: 'write a row for each point, fold and change of stability',
    extensions: ['.csv'],
    render: async (table) => (await import('@ellipsa/export')).csvTable(...branchCsv(table)),
  },
];

/** The names of the columns, and the rows. */
export function branchCsv({ name, rows }: BranchTable): [string[], Cell[][]] {
  const keys = ['kind', 'stable', 'unstableModes', ...MEASURES, 'degree', 'errorEstimate'] as const;
  const probes = rows[0].probes.map((_, k) => `probe${k + 1}`);
  return [
    [name, ...keys, ...probes],
    rows.map((row) => [row.parameter, ...keys.map((key) => row[key]), ...row.probes]),
  ];
}

/** u against the parameter. A stretch is solid where it is stable, and dashed where it is not. */
function diagramOf({ name, rows }: BranchTable): Chart {
  const travel = (key: 'min' | 'max'): number => {
    const values = rows.map((row) => row[key]);
    return Math.max(...values) - Math.min(...values);
  };
  // Where u changes sign along the branch, its maximum would lie flat on one side and its minimum on the other.
  const [low, high] = [travel('min'), travel('max')];
  const key = low <= 0.1 * high ? 'max' : high <= 0.1 * low ? 'min' : undefined;
  const pointOf = (row: Row): [number, number] => [row.parameter, key ? row[key] : row.integral];

  const lines: Record<'stable' | 'unstable', [number, number][]> = { stable: [], unstable: [] };
  let last: keyof typeof lines | undefined;
  rows.slice(1).forEach((row, k) => {
    const style = (rows[k].stable ?? row.stable) ? 'stable' : 'unstable';
    if (style !== last) lines[style].push([NaN, NaN], pointOf(rows[k]));
    lines[(last = style)].push(pointOf(row));
  });
  const marked = (kind: Row['kind'], label: string, colour: number): Series => ({
    label,
    colour,
    points: rows.filter((row) => row.kind === kind).map(pointOf),
    line: false,
    markers: true,
  });
  const series: Series[] = [
    ...Object.entries(lines).map(([label, points]) => ({
      label,
      points,
      colour: 0,
      dashed: label === 'unstable',
    })),
    marked('fold', 'fold', 1),
    marked('change', 'change of stability', 2),
    ...(rows.length === 1 ? [marked('point', 'start', 0)] : []),
  ];
  return {
    x: { label: name },
    y: { label: key ? `${key} u` : 'integral of u' },
    series: series.filter(({ points }) => points.length),
  };
}
