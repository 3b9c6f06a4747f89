export type DecimalMark = '.' | ',';

const EXPONENT = '(?:[eEdD][-+−]?\\d+)?';
const pattern = (decimal: string, grouping: string): RegExp =>
  new RegExp(
    `^[-+−–]?(?:(?:\\d+|[1-9]\\d{0,2}(?:[${grouping} \xa0\u202f'’]\\d{3})+)(?:[${decimal}]\\d*)?|[${decimal}]\\d+)${EXPONENT}$`,
  );

/** Numbers with each decimal mark, whose thousands may be grouped by the other. */
const NUMBER = { '.': pattern('.', ','), ',': pattern(',', '.') };

export function looksNumeric(cell: string): boolean {
  return NUMBER['.'].test(cell) || NUMBER[','].test(cell);
}

/** The decimal mark that a cell proves: none for 12, or for 1,234, which is a number either way. */
export function provenMark(cell: string): DecimalMark | undefined {
  const point = NUMBER['.'].test(cell);
  return point === NUMBER[','].test(cell) ? undefined : point ? '.' : ',';
}

/** NaN unless the cell is a number with this decimal mark. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (!NUMBER[mark].test(cell)) return NaN;
  const plain = mark === '.' ? Number(cell) : NaN;
  if (!Number.isNaN(plain)) return plain;
  const digits = cell.replace(mark === '.' ? /[,\s'’]/g : /[.\s'’]/g, '');
  return Number(digits.replace(',', '.').replace(/[−–]/g, '-').replace(/[dD]/, 'e'));
}
