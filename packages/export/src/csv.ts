import { EllipsaError, type Point, type Points } from '@ellipsa/core';
import { ballNodes } from './ball-mesh.js';
import { contentsOf, type Functions, type MeshOptions } from './functions.js';

export interface CsvOptions extends MeshOptions {
  /** Where to evaluate. By default, at points that cover the domain and its boundary. */
  readonly points?: readonly Point[];
}

type Cell = string | number | boolean | null | undefined;

/** A row for each point: x, y, u, ux, uy, and z and uz in 3D. Outside the domain, the values are empty. */
export function toCsv(functions: Functions, options: CsvOptions = {}): string {
  const { domain, entries, shells } = contentsOf(functions, options);
  const axes = ['x', 'y', 'z'].slice(0, domain.dimension);
  const given = options.points && byAxis(options.points, domain.dimension);
  const ball = given ? [] : ballNodes(domain.dimension, shells);
  const columns = [
    ...(given ?? domain.map(ball)),
    ...entries.flatMap(([, u]) => {
      const { values, gradient } = given ? u.sample(given) : u.sampleBall(ball);
      return [values, ...gradient];
    }),
  ];
  const slope = (name: string, axis: string): string => (name === 'u' ? `u${axis}` : `${name}_${axis}`);
  return csvTable(
    [...axes, ...entries.flatMap(([name]) => [name, ...axes.map((axis) => slope(name, axis))])],
    Array.from(columns[0], (_, p) => columns.map((column) => column[p])),
  );
}

/** Any table as CSV. Numbers keep every digit, NaN and null are empty, and a spreadsheet takes no text for a formula. */
export function csvTable(names: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return [names, ...rows].map((row) => `${row.map(formatCell).join(',')}\n`).join('');
}

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isNaN(cell) ? '' : String(cell ?? '');
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function byAxis(points: readonly Point[], dimension: number): Points {
  const bad = points.findIndex((point) => point?.length !== dimension);
  if (bad >= 0) {
    const reason = `A point of this domain is a list of ${dimension} numbers, but found ${JSON.stringify(points[bad])}.`;
    throw new EllipsaError('dimension', reason, { path: ['points', bad] });
  }
  return Array.from({ length: dimension }, (_, axis) => Float64Array.from(points, (point) => point[axis]));
}
