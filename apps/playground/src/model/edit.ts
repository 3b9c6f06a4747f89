import { EXAMPLES, FIRST_OUTLINE } from './examples.js';
import { PART_FIELDS, shapeOf } from './shapes.js';
import { BLANK, type FieldName, type Fields, type Sheet } from './sheet.js';

export function withFields(sheet: Sheet, fields: Partial<Fields>): Sheet {
  return { ...sheet, fields: { ...sheet.fields, ...fields } };
}

/** Sets a field, and those that follow from it: a new example or kind of domain brings its own text. */
export function enter(sheet: Sheet, name: FieldName, text: string): Sheet {
  if (name === 'example') return EXAMPLES.get(text)?.sheet ?? { fields: BLANK, parameters: [] };
  if (name !== 'domain') return withFields(sheet, { [name]: text });
  const { parts } = shapeOf(text);
  return withFields(sheet, {
    domain: text,
    points: parts.length ? '' : FIRST_OUTLINE,
    ...Object.fromEntries(PART_FIELDS.map((field, k) => [field, parts[k]?.[1] ?? BLANK[field]])),
    view: 'contours',
  });
}
