import { SHAPES } from './shapes.js';
import { BLANK, FIELD_NAMES, MAX_PARAMETERS, type FieldName, type Sheet } from './sheet.js';

const VERSION = '1';
const MAX_LENGTH = 200_000;
const PARAMETER_KEYS = ['name', 'value', 'min', 'max'] as const;

/** The fields that hold one of a few names. */
const CHOICES: Partial<Record<FieldName, readonly string[]>> = {
  domain: [...SHAPES.keys()],
  boundary: ['dirichlet', 'neumann', 'robin'],
  view: ['contours', 'surface', 'map', 'errors'],
  axis: ['x', 'y', 'z'],
};

/** A URL's fragment, which browsers never send to a server. The version comes last, to show that it is whole. */
export function writeLink({ fields, parameters }: Sheet): string {
  return new URLSearchParams([
    ...FIELD_NAMES.filter((name) => fields[name] !== BLANK[name]).map((name) => [name, fields[name]]),
    ...parameters.flatMap((parameter) => PARAMETER_KEYS.map((key) => [key, parameter[key]])),
    ['v', VERSION],
  ]).toString();
}

/** The sheet in a URL's fragment, or why there is none. */
export function readLink(fragment: string): Sheet | { readonly refusal: string } {
  if (fragment.length > MAX_LENGTH) return { refusal: 'This link is too long to open.' };
  const query = new URLSearchParams(fragment);
  const version = query.get('v');
  if (Number(version) > Number(VERSION)) return { refusal: 'This link comes from a newer playground.' };
  if (version !== VERSION) return { refusal: 'This link is cut short. Ask its sender for the whole of it.' };

  const fields = { ...BLANK };
  for (const name of FIELD_NAMES) fields[name] = query.get(name) ?? BLANK[name];
  const columns = PARAMETER_KEYS.map((key) => query.getAll(key));
  const [names, values, mins, maxes] = columns;
  const position = Number(fields.slice);
  const isSound =
    FIELD_NAMES.every((name) => CHOICES[name]?.includes(fields[name]) ?? true) &&
    FIELD_NAMES.every((name) => name === 'points' || name === 'let' || !/[\r\n]/.test(fields[name])) &&
    columns.every(({ length }) => length === names.length && length <= MAX_PARAMETERS) &&
    position >= 0 &&
    position <= 1;
  if (!isSound) return { refusal: 'This link is damaged. Ask its sender for another.' };
  return {
    fields,
    parameters: names.map((name, k) => ({ name, value: values[k], min: mins[k], max: maxes[k] })),
  };
}
