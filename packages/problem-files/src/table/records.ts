import { FileError, type Source } from '../file-error.js';
import { looksNumeric } from './numbers.js';

/** One row of a table. */
export interface Row {
  /** Trimmed and unquoted, without empty cells at the end. */
  readonly cells: readonly string[];
  /** From 1. */
  readonly line: number;
  readonly start: number;
  readonly end: number;
  /** It began with `#`, `%` or `//`, which `cells` leave out. */
  readonly comment: boolean;
}

/** A space stands for any run of spaces and tabs. Ties go to the earlier. */
const SEPARATORS = ['\t', ';', ',', '|', ' '];
const SAMPLE_LINES = 200;
// Spreadsheets write failed formulas as #N/A or #DIV/0!, which must not pass for comments.
const COMMENT = /^\s*(?:#(?!N\/?[AV]\b|[A-Z/0]+[!?]|#*[,;\t])|%|\/\/)/;

/** The rows that are not empty, split at the separator that Excel's `sep=` line names or that yields most numbers. */
export function splitRows(source: Source, known?: string): { rows: Row[]; separator: string } {
  const lines = source.text.split('\n');
  const declared = /^"?sep=(.)/i.exec(lines[0])?.[1];
  const separator = declared ?? known ?? guessSeparator(lines);
  const rows: Row[] = [];
  for (let index = 0, start = 0; index < lines.length; index++) {
    const line = index + 1;
    let text = lines[index];
    const marker = COMMENT.exec(text)?.[0] ?? '';
    let cells = splitCells(text.slice(marker.length), separator);
    // A quoted cell may hold line breaks.
    while (!cells && !marker) {
      if (++index === lines.length || index > line + 100) {
        throw new FileError('syntax', `A quotation mark on line ${line} is never closed.`, source, {
          start,
          end: start + text.length,
        });
      }
      cells = splitCells((text += `\n${lines[index]}`), separator);
    }
    while (cells?.at(-1) === '') cells.pop();
    if (cells?.length && !(declared && line === 1)) {
      rows.push({ cells, line, start, end: start + text.length, comment: marker !== '' });
    }
    start += text.length + 1;
  }
  return { rows, separator };
}

function guessSeparator(lines: readonly string[]): string {
  const sample = lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)).slice(0, SAMPLE_LINES);
  const scores = SEPARATORS.map((separator) =>
    sample.reduce((score, line) => {
      const cells = splitCells(line.slice(0, 2000), separator) ?? [];
      const filled = cells.filter(Boolean);
      return cells.length > 1 && filled.length
        ? score + filled.filter(looksNumeric).length / filled.length
        : score;
    }, 0),
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Undefined if a quoted cell is still open at the end. */
function splitCells(line: string, separator: string): string[] | undefined {
  const spaced = separator === ' ';
  const text = spaced ? line.trim() : line;
  if (!text.includes('"'))
    return spaced ? text.split(/\s+/) : text.split(separator).map((cell) => cell.trim());
  const cells: string[] = [];
  let cell = '';
  for (let k = 0; k < text.length; k++) {
    const character = text[k];
    if (character === '"' && !cell) {
      let close = text.indexOf('"', k + 1);
      while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
      if (close < 0) return undefined;
      cell = text.slice(k + 1, close).replaceAll('""', '"');
      k = close;
    } else if (spaced ? /\s/.test(character) : character === separator) {
      if (cell || !spaced) cells.push(cell.trim());
      cell = '';
    } else if (cell || !/\s/.test(character)) cell += character;
  }
  return [...cells, cell.trim()];
}
