import type { Span } from '@ellipsa/core';
import { FileError, quote, type Range, type Source } from '../file-error.js';
import { MAX_NESTING } from '../limits.js';

/** Where a value is written. The children of a list are keyed by index. */
export interface Place extends Range {
  key?: Range;
  readonly children?: Map<string | number, Place>;
}

/** A file's value, with the place of each part. */
export interface Placed {
  readonly value: unknown;
  readonly place: Place;
}

export function tooDeep(source: Source, start: number): FileError {
  const reason = `The file is nested too deeply: the limit is ${MAX_NESTING} levels.`;
  return new FileError('limit', reason, source, { start, end: start + 1 });
}

export function duplicateKey(source: Source, name: string, key: Range): FileError {
  return new FileError('syntax', `The key ${quote(name)} is given twice. Keep one.`, source, key);
}

/**
 * Where part of a text value is written. Quotes, escapes and folded lines set the two apart, so the
 * characters are matched one by one, passing over white space and marks in the file.
 */
export function findSpan(text: string, value: Range, span: Span): Range | undefined {
  // A block scalar starts on the line after its header.
  let cursor = '|>'.includes(text[value.start]) ? text.indexOf('\n', value.start) : value.start;
  let [start, end] = [-1, cursor];
  for (let k = 0; k < Math.min(span.end, span.text.length); k++) {
    const character = span.text[k];
    if (/\s/.test(character)) continue;
    let length = 0;
    while (cursor < value.end && !(length = lengthOfMatch(text, cursor, character))) cursor++;
    if (!length) return undefined;
    if (k >= span.start && start < 0) start = cursor;
    end = cursor += length;
  }
  return { start: start < 0 ? end : start, end };
}

function lengthOfMatch(text: string, at: number, character: string): number {
  if (text.startsWith('\\u', at) && parseInt(text.slice(at + 2, at + 6), 16) === character.charCodeAt(0))
    return 6;
  return text[at] === character ? 1 : 0;
}
