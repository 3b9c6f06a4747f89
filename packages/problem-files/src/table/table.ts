import { EllipsaError } from '@ellipsa/core';
import { normalizeText } from '../decode.js';
import { FileError, quote } from '../file-error.js';
import { findLayout, type Layout } from './layout.js';
import { looksNumeric, provenMark, readNumber, type DecimalMark } from './numbers.js';
import type { Row } from './records.js';

export interface Table {
  /** The header's name for each column, if there is a header. */
  readonly names?: string[];
  readonly rows: number[][];
  /** The line of each row, from 1. */
  readonly lines: number[];
  /** The names of columns that hold no number at all. They are left out of `names` and `rows`. */
  readonly remarks: string[];
}

/** A table of numbers from CSV as spreadsheets save it. `name` is for messages. */
export function parseTable(text: string, name = 'table'): Table {
  const source = { name, text: normalizeText(text) };
  const guess = findLayout(source);
  const layout = isOneColumn(guess) ? findLayout(source, ';') : guess;
  const { headings, data, width } = layout;
  const used = Array.from({ length: width }, (_, k) => k).filter((k) => data.some(({ cells }) => cells[k]));
  const lines = data.map(({ line }) => line);
  // A header has a name for each column. A row of units may stand between it and the data.
  const header = headings.find(({ cells }) => used.every((k) => /^[\p{L}_]/u.test(cells[k] ?? '')))?.cells;
  if (!header || (layout.separator === ' ' && header.length > width)) {
    return { rows: readColumns(layout, used, width), lines, remarks: [] };
  }
  const named = header.flatMap((cell, k) => (cell && k >= used[0] ? [k] : []));
  const isRemark = (k: number): boolean => !data.some(({ cells }) => looksNumeric(cells[k] ?? ''));
  const columns = named.filter((k) => !isRemark(k));
  return {
    names: columns.map((k) => header[k]),
    rows: readColumns(layout, columns, Math.max(width, header.length), header.length),
    lines,
    remarks: named.filter(isRemark).map((k) => header[k]),
  };
}

/** Under a single name, rows such as `0,5` hold one number each. */
function isOneColumn({ separator, headings, data }: Layout): boolean {
  const named = headings[0]?.cells.length === 1 && !/\s/.test(headings[0].cells[0]);
  return (
    separator === ',' &&
    named &&
    data.every(({ cells }) => /^[-+−]?\d+(,\d+(e[-+]?\d+)?)?$/i.test(cells.join()))
  );
}

/** Points from CSV: the columns that the header calls x, y and z, or else the only columns of numbers. */
export function parsePoints(text: string, name = 'table', dimension: 2 | 3 = 2): number[][] {
  return pointsOf(findLayout({ name, text: normalizeText(text) }), dimension);
}

/** One point for each of the layout's data rows. */
export function pointsOf(layout: Layout, dimension: 2 | 3): number[][] {
  const { name } = layout.source;
  const axes = ['x', 'y', 'z'].slice(0, dimension);
  for (const { cells } of layout.headings) {
    // Units may follow a name: "x (mm)", "X [m]", "x/mm", "x_mm".
    const columns = axes.map((axis) => {
      const exact = cells.findIndex((cell) => cell.toLowerCase() === axis);
      return exact >= 0
        ? exact
        : cells.findIndex((cell) => new RegExp(`^${axis}(?![a-z\\d])`, 'i').test(cell));
    });
    const aligned = layout.separator !== ' ' || cells.length === layout.width;
    if (aligned && !columns.includes(-1))
      return readColumns(layout, columns, Math.max(cells.length, layout.width), cells.length);
  }
  const found = layout.numeric.length;
  if (found === dimension) return readColumns(layout, layout.numeric, layout.width);
  const advice =
    layout.separator === ',' && found === 2 * dimension
      ? DECIMAL_COMMAS
      : found > dimension
        ? `Keep only those, or name them ${axes.join(', ')} in a header.`
        : 'Separate them with commas, semicolons, tabs or spaces.';
  const reason = `Points need ${dimension} columns of numbers, but ${name} has ${found} (from line ${layout.data[0].line}). ${advice}`;
  throw new EllipsaError('dimension', reason);
}

const DECIMAL_COMMAS = 'If commas mark decimals, separate the columns with semicolons.';

/** No row may have more than `most` cells, nor put a number past the `named` columns of the header. */
function readColumns(layout: Layout, columns: readonly number[], most: number, named = most): number[][] {
  const { mark, grouped } = numberStyle(layout, columns);
  const other = mark === '.' ? ',' : '.';
  return layout.data.map((row) => {
    const { cells } = row;
    const limit =
      cells.length > named && looksNumeric(cells[named])
        ? named
        : Math.max(most, columns[columns.length - 1] + 1);
    if (cells.length > limit) {
      const advice = layout.separator === ',' ? ` ${DECIMAL_COMMAS}` : '';
      throw badRow(layout, row, `has ${cells.length} values where ${limit} belong.${advice}`);
    }
    return columns.map((column) => {
      const cell = cells[column];
      if (!cell) throw badRow(layout, row, `has no value in column ${column + 1}.`);
      const value = !grouped && cell.includes(other) ? NaN : readNumber(cell, mark);
      if (Number.isFinite(value)) return value;
      const fault =
        Number.isNaN(value) && looksNumeric(cell)
          ? `the other rows mark decimals with "${mark}"`
          : 'that is not a finite number';
      throw badRow(layout, row, `has ${quote(cell)}, but ${fault}.`, cell);
    });
  });
}

/** The decimal mark of most cells, and whether any cell, such as 1,234.5, shows that thousands are grouped. */
function numberStyle(layout: Layout, columns: readonly number[]): { mark: DecimalMark; grouped: boolean } {
  const votes = { '.': 0, ',': 0 };
  let grouped = false;
  let doubtful: [Row, string] | undefined;
  for (const row of layout.data) {
    for (const column of columns) {
      const cell = row.cells[column] ?? '';
      const mark = provenMark(cell);
      if (mark) {
        votes[mark]++;
        grouped ||= cell.includes(mark === '.' ? ',' : '.');
      } else if (cell.includes(',') && looksNumeric(cell)) doubtful ??= [row, cell];
    }
  }
  if (votes['.'] || votes[',']) return { mark: votes[','] > votes['.'] ? ',' : '.', grouped };
  // Spreadsheets choose semicolons just where the comma is the decimal mark.
  if (!doubtful || layout.separator === ';') return { mark: doubtful ? ',' : '.', grouped };
  const [row, cell] = doubtful;
  const readings = `${cell.replace(',', '.')} or ${cell.replace(',', '')}`;
  throw badRow(
    layout,
    row,
    `has ${quote(cell)}, which may mean ${readings}. Write it one of those ways.`,
    cell,
  );
}

function badRow({ source }: Layout, row: Row, fault: string, cell?: string): FileError {
  const offset = cell ? source.text.slice(row.start, row.end).indexOf(cell) : -1;
  const range =
    cell && offset >= 0 ? { start: row.start + offset, end: row.start + offset + cell.length } : row;
  return new FileError('invalid-value', `The row on line ${row.line} ${fault}`, source, range);
}
