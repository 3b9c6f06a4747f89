import { didYouMean, EllipsaError } from '@ellipsa/core';
import { readTable } from '@ellipsa/problem-files/node';
import type { Case, Values } from './result.js';

/** Which cases a sweep has. With both `cases` and `grid`, each case is solved at every point of the grid. */
export interface Selection {
  /** The values of each parameter. Every combination is a case, and the last parameter changes fastest. */
  readonly grid?: Readonly<Record<string, readonly number[]>>;
  /** A list, or the path of a CSV file whose header names the parameters. */
  readonly cases?: readonly Values[] | string;
  /** `[K, N]` takes only every N-th case, from the K-th on. K is from 1 to N. */
  readonly shard?: readonly [number, number];
}

const MOST_CASES = 1_000_000;

/** The cases of one shard, and the names that the sweep varies. `known` are the problem's parameters. */
export function selectCases(
  { grid = {}, cases, shard = [1, 1] }: Selection,
  known: readonly string[],
): { cases: Case[]; names: string[] } {
  checkShard(shard);
  const axes = Object.entries(grid);
  if (cases === undefined && !axes.length) {
    throw new EllipsaError(
      'invalid-value',
      'There is nothing to sweep over. Give a grid, or a list of cases.',
    );
  }
  const rows = typeof cases === 'string' ? readCases(cases, known) : (cases ?? [{}]);
  if (!Array.isArray(rows) || !rows.length)
    throw new EllipsaError('invalid-value', 'The list of cases is empty.');
  const names = new Set<string>();
  rows.forEach((row: Values, k) => {
    for (const [name, value] of Object.entries(row)) {
      if (!names.has(name)) names.add(checkName(name, known, `Case ${k + 1}`));
      checkValue(value, `"${name}" in case ${k + 1}`);
    }
  });
  for (const [name, values] of axes) {
    if (names.has(name))
      throw new EllipsaError('invalid-value', `"${name}" is in both the grid and the cases.`);
    names.add(checkName(name, known, 'The grid'));
    if (!Array.isArray(values) || !values.length) {
      throw new EllipsaError('invalid-value', `The grid needs a list of values for "${name}".`);
    }
    for (const value of values) checkValue(value, `"${name}" in the grid`);
  }
  const total = axes.reduce((count, [, values]) => count * values.length, rows.length);
  if (total > MOST_CASES) {
    throw new EllipsaError('limit', `The sweep has ${total} cases, which is past the limit, ${MOST_CASES}.`);
  }

  const selected: Case[] = [];
  for (let index = shard[0] - 1; index < total; index += shard[1]) {
    let block = total / rows.length;
    const entries = axes.map(([name, values]) => [
      name,
      values[Math.floor(index / (block /= values.length)) % values.length],
    ]);
    const row = rows[Math.floor(index / (total / rows.length))];
    selected.push({ case: index + 1, parameters: { ...row, ...Object.fromEntries(entries) } });
  }
  return { cases: selected, names: [...names] };
}

function readCases(path: string, known: readonly string[]): Values[] {
  const { names: header, rows, remarks } = readTable(path);
  // Spreadsheets capitalise a header, so case is ignored where that leaves no doubt.
  const parameterOf = (heading: string): string => {
    const alike = known.filter((name) => name.toLowerCase() === heading.toLowerCase());
    return alike.length === 1 ? alike[0] : heading;
  };
  const names = header?.map(parameterOf);
  const refuse = (reason: string): EllipsaError => new EllipsaError('invalid-value', `${path}: ${reason}`);
  if (!names)
    throw refuse(`It needs a header that names a parameter above each column: ${known.join(', ')}.`);
  const empty = remarks.map(parameterOf).find((name) => known.includes(name));
  if (empty) throw refuse(`The column "${empty}" holds no numbers.`);
  const repeated = names.find((name, k) => names.indexOf(name) < k);
  if (repeated) throw refuse(`Two columns are called "${repeated}".`);
  for (const name of names) checkName(name, known, `The header of ${path}`);
  return rows.map((row) => Object.fromEntries(names.map((name, k) => [name, row[k]])));
}

function checkName(name: string, known: readonly string[], where: string): string {
  if (known.includes(name)) return name;
  const advice = known.length ? ` It has ${known.join(', ')}.` : ' Declare it under "parameters".';
  const reason = `${where} names "${name}", but the problem has no such parameter.`;
  throw new EllipsaError('unknown-name', reason + (didYouMean(name, known) || advice));
}

function checkValue(value: unknown, what: string): void {
  if (Number.isFinite(value)) return;
  throw new EllipsaError(
    'invalid-value',
    `The value of ${what} must be a finite number, not ${String(value)}.`,
  );
}

function checkShard([index, count]: readonly [number, number]): void {
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count) return;
  throw new EllipsaError('invalid-value', `There is no shard ${index}/${count}: in K/N, K runs from 1 to N.`);
}
