import { EllipsaError } from '@ellipsa/core';
import type { Source } from '../file-error.js';
import { looksNumeric } from './numbers.js';
import { splitRows, type Row } from './records.js';

/** A table's parts, before its cells are read as numbers. */
export interface Layout {
  readonly source: Source;
  readonly separator: string;
  /** The rows above the data, nearest first: any of them may be the header. */
  readonly headings: readonly Row[];
  readonly data: readonly Row[];
  /** The number of cells in a usual row. */
  readonly width: number;
  /** The columns that mostly hold numbers. */
  readonly numeric: readonly number[];
}

const SAMPLE_ROWS = 1000;
/** What programs write in place of a number. */
const MISSING = /^(?:[-+]?(?:nan|inf|infinity)|NA|#N\/?[AV]|#[A-Z/0]+[!?])$/i;

export function findLayout(source: Source, knownSeparator?: string): Layout {
  const { rows, separator } = splitRows(source, knownSeparator);
  const hasNumber = (row: Row): boolean => !row.comment && row.cells.some(looksNumeric);
  const sample = rows.filter(hasNumber).slice(0, SAMPLE_ROWS);
  if (!sample.length) throw new EllipsaError('file', `${source.name} holds no rows of numbers.`);

  const tally = new Map<number, number>();
  let width = 0;
  for (const { cells } of sample) {
    const count = (tally.get(cells.length) ?? 0) + 1;
    tally.set(cells.length, count);
    if (count >= (tally.get(width) ?? 0)) width = cells.length;
  }
  const usual = sample.filter(({ cells }) => cells.length === width);
  const numeric = Array.from({ length: width }, (_, column) => column).filter(
    (column) => 2 * usual.filter(({ cells }) => looksNumeric(cells[column])).length >= usual.length,
  );

  // The data start at the first good row, or at damaged rows just above it, which must not pass for a title.
  const isGood = (row: Row): boolean =>
    hasNumber(row) &&
    row.cells.length === width &&
    numeric.every((column) => looksNumeric(row.cells[column]));
  const isDamaged = (row: Row): boolean =>
    MISSING.test(row.cells[numeric[0] ?? 0] ?? '') ||
    (hasNumber(row) && (separator !== ' ' || /^[-+−.#\d][^D]*$/i.test(row.cells[0])));
  let first = rows.findIndex(isGood);
  if (first < 0) first = rows.indexOf(sample[0]);
  for (let k = first - 1; k >= 0 && (rows[k].comment || isDamaged(rows[k])); k--)
    if (!rows[k].comment) first = k;

  const data = rows.slice(first).filter((row) => !row.comment);
  return { source, separator, headings: rows.slice(0, first).reverse(), data, width, numeric };
}
