/**
 * Every field of the page, with the text that it has unless an example or a link says otherwise.
 * Links leave this text out, so a change to it needs a new version of them.
 */
export const BLANK = {
  example: '',
  f: '1',
  A: '1',
  gamma: '0',
  domain: 'disk',
  shape1: '1',
  shape2: '',
  shape3: '',
  points: '',
  boundary: 'dirichlet',
  g: '0',
  alpha: '1',
  initial: '0',
  tolerance: '1e-8',
  degree: '',
  let: '',
  view: 'contours',
  axis: 'z',
  slice: '0.5',
};

export type FieldName = keyof typeof BLANK;
export type Fields = Readonly<Record<FieldName, string>>;

export const FIELD_NAMES = Object.keys(BLANK) as FieldName[];

/** A named number, and the ends of its slider. */
export interface Parameter {
  readonly name: string;
  readonly value: string;
  readonly min: string;
  readonly max: string;
}

/** All that the user has entered, as typed. What the page shows depends on this alone. */
export interface Sheet {
  readonly fields: Fields;
  readonly parameters: readonly Parameter[];
}

export const MAX_PARAMETERS = 20;

/** What is wrong, and where: a field, or a parameter by its position. */
export interface Fault {
  readonly reason: string;
  readonly place?: FieldName | number;
  /** The part of the field's text at fault. */
  readonly range?: { readonly start: number; readonly end: number };
}
