import { EllipsaError, type Problem } from '@ellipsa/core';
import { normalizeText } from '../decode.js';
import { FileError, type Source } from '../file-error.js';
import { MAX_PROBLEM_BYTES, tooLarge } from '../limits.js';
import { readJson } from './json.js';
import { findSpan, type Place } from './place.js';

export interface ProblemFile {
  readonly name: string;
  /** What the file holds. Its keys and values are checked when it is solved. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- so that a pipeline of any plugins takes it
  readonly problem: Problem<any>;
  /** An error about this problem as a `FileError`, at its line and column. One that has no place there comes back as it is. */
  locate(error: EllipsaError): EllipsaError;
}

/** Reads a problem from YAML or JSON. `name` is for messages. */
export async function parseProblem(text: string, name = 'problem'): Promise<ProblemFile> {
  if (text.length > MAX_PROBLEM_BYTES) throw tooLarge(name, MAX_PROBLEM_BYTES);
  const source = { name, text: undoTypography(normalizeText(text)) };
  const { value, place } = readJson(source) ?? (await import('./yaml.js')).readYaml(source);
  const expected =
    'A problem has the keys "domain" and "equation", such as "domain: { disk: 1 }" and "equation: { f: 1 }".';
  if (value === null) throw new EllipsaError('file', `${name} is empty. ${expected}`);
  if (typeof value !== 'object' || Array.isArray(value)) {
    throw new FileError(
      'invalid-value',
      `This is not a problem. ${expected}${keyAdvice(value)}`,
      source,
      place,
    );
  }
  return { name, problem: value as Problem, locate: (error) => locate(error, source, place) };
}

/** What word processors, web pages and editors do to typed text, and `//` comments. Lengths stay, so columns do. */
function undoTypography(text: string): string {
  const plain = text
    .replace(/^([ \t]*)\/\//gm, '$1# ')
    .replace(/[\xa0\u2007\u202f]/g, ' ')
    .replace(/(?<=^|[\s[{,:])[“„]([^“”„"\n]*)[”“]/g, '"$1"')
    .replace(/(?<=^|[\s[{,:])‘([^‘’'\n]*)’/g, "'$1'");
  // Tabs alone indent as well as spaces. Mixed with spaces, their width would be a guess.
  return /^\t* +[^\s#]|^ +\t/m.test(plain)
    ? plain
    : plain.replace(/^\t+/gm, (tabs) => ' '.repeat(tabs.length));
}

function locate(error: EllipsaError, source: Source, root: Place): EllipsaError {
  const { code, reason, path, span } = error;
  if (error instanceof FileError) return error;
  let place = root;
  let depth = 0;
  for (let child; (child = place.children?.get(path[depth])); depth++) place = child;
  if (!depth) return error;

  const key = place.key ?? place;
  if (depth < path.length) return new FileError(code, reason, source, key, path);
  if (span) {
    const range = findSpan(source.text, place, span);
    return range ? new FileError(code, reason, source, range, path) : error;
  }
  const aboutKey = place.children || place.start === place.end || reason.includes(`"${path.at(-1)}"`);
  const advice = place.children ? '' : keyAdvice(source.text.slice(place.start, place.end));
  return new FileError(code, reason + advice, source, aboutKey && !advice ? key : place, path);
}

/** YAML takes `f:1` and `f = 1` for text. */
function keyAdvice(value: unknown): string {
  if (typeof value !== 'string') return '';
  if (/^\w+:[^\s\\/]/.test(value)) return ' Put a space after the colon.';
  return /^\w+ *=/.test(value) ? ' Write "key: value", with a colon in place of "=".' : '';
}
