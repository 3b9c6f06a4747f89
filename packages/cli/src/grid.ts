import { EllipsaError } from '@ellipsa/core';

const MOST_VALUES = 1_000_000;
const FORMS = 'Give NAME=1,2,5 or NAME=FROM..TO:COUNT, with :log after it for equal ratios.';

/** The values of each parameter, from the texts of `--grid`. */
export function readGrid(texts: readonly string[]): Record<string, number[]> {
  const grid = new Map<string, number[]>();
  for (const text of texts) {
    const refuse = (reason: string): EllipsaError => new EllipsaError('syntax', `--grid ${text}: ${reason}`);
    const [, name, values] = /^\s*([^=\s]+)\s*=(.*)$/s.exec(text.replaceAll('−', '-')) ?? [];
    if (!name) throw refuse(FORMS);
    if (grid.has(name)) throw refuse(`"${name}" has values already.`);
    grid.set(name, readValues(values, refuse));
  }
  return Object.fromEntries(grid);
}

function readValues(text: string, refuse: (reason: string) => Error): number[] {
  const number = (part: string): number => {
    if (part.trim() && Number.isFinite(Number(part))) return Number(part);
    throw refuse(`"${part}" is not a number. ${FORMS}`);
  };
  if (!text.includes('..')) return text.split(',').map(number);
  const range = /^([^:]*)\.\.([^:]*):([^:]*)(:\s*log\s*)?$/.exec(text);
  if (!range || text.includes('...')) throw refuse(FORMS);
  const [from, to, count] = range.slice(1, 4).map(number);
  if (!Number.isInteger(count) || count < 2 || count > MOST_VALUES) {
    throw refuse(`COUNT is the number of values, a whole number from 2 to ${MOST_VALUES}.`);
  }
  if (range[4] && Math.sign(from) * Math.sign(to) < 1)
    throw refuse('With :log, FROM and TO must have one sign, and not be 0.');
  const inner = (k: number): number =>
    range[4] ? from * (to / from) ** (k / (count - 1)) : (from * (count - 1 - k) + to * k) / (count - 1);
  // Rounding gives 0.3 and not 0.30000000000000004, so that a finer grid meets the same values again.
  const rounded = (value: number): number =>
    !range[4] && Math.abs(value) < 1e-14 * Math.abs(from) ? 0 : Number(value.toPrecision(14));
  return Array.from({ length: count }, (_, k) => (k === 0 ? from : k === count - 1 ? to : rounded(inner(k))));
}
