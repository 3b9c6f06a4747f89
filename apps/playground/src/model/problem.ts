import { EllipsaError } from '@ellipsa/core';
import { parsePoints } from '@ellipsa/problem-files';
import { PART_FIELDS, shapeOf } from './shapes.js';
import type { Fields, Parameter, Sheet } from './sheet.js';

type Value = string | number;

/** What a problem file holds. The solver checks it. */
export interface ProblemData {
  readonly parameters?: Record<string, Value>;
  readonly let?: Record<string, Value>;
  readonly domain: Record<string, unknown>;
  readonly equation: { A?: Value | Value[][]; gamma?: Value; f?: Value };
  readonly boundary: Record<string, unknown>;
  readonly initial?: Value;
  readonly tolerance?: Value;
  readonly method?: { degree: Value };
}

/** Throws an `EllipsaError` where the text has no place in a problem. An empty field means the default. */
export function problemOf({ fields, parameters }: Sheet): ProblemData {
  const g = valueOf(fields.g) ?? 0;
  const degree = valueOf(fields.degree);
  return {
    parameters: parameters.length ? parametersOf(parameters) : undefined,
    let: fields.let.trim() ? definitionsOf(fields.let) : undefined,
    domain: domainOf(fields),
    equation: { A: conductivityOf(fields.A), gamma: valueOf(fields.gamma, 0), f: valueOf(fields.f) ?? 0 },
    boundary: {
      [fields.boundary]: fields.boundary === 'robin' ? { alpha: valueOf(fields.alpha) ?? 1, g } : g,
    },
    initial: valueOf(fields.initial, 0),
    tolerance: valueOf(fields.tolerance),
    method: degree === undefined ? undefined : { degree },
  };
}

/** A numeral becomes a number, so that the problem file reads as a person would write it. */
function valueOf(text: string, usual?: number): Value | undefined {
  const trimmed = text.trim();
  const isNumeral = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(trimmed) && Number.isFinite(+trimmed);
  const value = isNumeral ? Number(trimmed) : trimmed;
  return value === '' || value === usual ? undefined : value;
}

function parametersOf(parameters: readonly Parameter[]): Record<string, Value> {
  const named = new Map<string, Value>();
  parameters.forEach(({ name: typed, value }, index) => {
    const name = typed.trim();
    if (!name || named.has(name)) {
      const reason = name ? `Another parameter is called "${name}".` : 'Give this parameter a name.';
      throw new EllipsaError('invalid-value', reason, { path: ['parameters', index] });
    }
    named.set(name, valueOf(value) ?? '');
  });
  return Object.fromEntries(named);
}

function definitionsOf(text: string): Record<string, Value> {
  const named = new Map<string, Value>();
  for (const line of text.split('\n').filter((line) => line.trim())) {
    const split = line.search(/[=:]/);
    const name = line.slice(0, Math.max(split, 0)).trim();
    if (!name || named.has(name)) {
      const reason = name ? `"${name}" is defined twice.` : 'Write one "name = expression" on each line.';
      const span = { text: line, start: 0, end: line.length };
      throw new EllipsaError('syntax', reason, { path: ['let'], span });
    }
    named.set(name, valueOf(line.slice(split + 1)) ?? '');
  }
  return Object.fromEntries(named);
}

function domainOf(fields: Fields): Record<string, unknown> {
  const { key, parts } = shapeOf(fields.domain);
  if (!parts.length) return { points: pointsOf(fields.points) };
  const values = parts.map((_, k) => valueOf(fields[PART_FIELDS[k]]) ?? '');
  return { [key]: values.length > 1 ? values : values[0] };
}

function pointsOf(text: string): number[][] {
  try {
    return parsePoints(text, 'The list');
  } catch (error) {
    if (!(error instanceof EllipsaError)) throw error;
    throw new EllipsaError(error.code, error.reason, { path: ['domain', 'points'] });
  }
}

/** A scalar, or rows written as `[[2, x], [x, 1]]` or `[2, x; x, 1]`. */
function conductivityOf(text: string): Value | Value[][] | undefined {
  const inside = withinBrackets(text);
  if (inside === undefined) return valueOf(text, 1);
  const rows = inside.includes(';') ? inside.split(';') : splitAtCommas(inside);
  return rows.map((row) => splitAtCommas(withinBrackets(row) ?? row).map((entry) => valueOf(entry) ?? ''));
}

function withinBrackets(text: string): string | undefined {
  return /^\[(.*)\]$/s.exec(text.trim())?.[1];
}

/** Commas inside brackets, as in `atan2(y, x)`, do not count. */
function splitAtCommas(text: string): string[] {
  const pieces = [''];
  let depth = 0;
  for (const character of text) {
    if ('(['.includes(character)) depth++;
    if (')]'.includes(character)) depth--;
    if (character === ',' && !depth) pieces.push('');
    else pieces[pieces.length - 1] += character;
  }
  return pieces;
}
