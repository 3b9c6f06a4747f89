import type { Path, Span } from '@ellipsa/core';
import { PART_FIELDS, shapeOf } from './shapes.js';
import type { Fault, FieldName, Sheet } from './sheet.js';

/** The parts of an `EllipsaError` that say what is wrong and where. */
export interface Complaint {
  readonly reason: string;
  readonly path: Path;
  readonly span?: Span;
}

/** Traces an error in a problem back to the text that it was made from. */
export function locate({ reason, path, span }: Complaint, sheet: Sheet): Fault {
  const place = placeOf(path, sheet);
  if (typeof place !== 'string' || !span) return { reason, place };
  const offset = sheet.fields[place].indexOf(span.text);
  if (offset < 0) return { reason, place };
  return { reason, place, range: { start: offset + span.start, end: offset + span.end } };
}

function placeOf([section, key, part]: Path, { fields, parameters }: Sheet): FieldName | number | undefined {
  switch (section) {
    case 'parameters': {
      const index = typeof key === 'number' ? key : parameters.findIndex(({ name }) => name.trim() === key);
      return index < 0 ? undefined : index;
    }
    case 'domain': {
      const { length } = shapeOf(fields.domain).parts;
      if (!length) return 'points';
      if (length === 1) return 'shape1';
      return typeof part === 'number' ? PART_FIELDS[part] : 'domain';
    }
    case 'equation':
      return key === 'A' || key === 'gamma' ? key : 'f';
    case 'boundary':
      return part === 'alpha' ? 'alpha' : 'g';
    case 'method':
      return 'degree';
    case 'let':
    case 'initial':
    case 'tolerance':
      return section;
  }
}
