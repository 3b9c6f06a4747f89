import { MAX_LENGTH } from '../limits.js';
import { errorAt, quote, type Range, type Source } from './source.js';

export type Mark = '+' | '-' | '*' | '/' | '^' | '√' | ',' | '(' | ')';

export interface Token extends Range {
  /** A `superscript` is an integer exponent, as in x². */
  readonly kind: Mark | 'number' | 'superscript' | 'name' | 'end';
  /** A number in JavaScript's spelling, a name without its library prefix, or a mark as it was written. */
  readonly text: string;
}

const SPELLINGS: Record<Mark, string[]> = {
  '+': ['+', '＋'],
  '-': ['-', '−', '–', '‐', '‑', '‒', '—', '－'],
  '*': ['*', '.*', '·', '×', '⋅', '∙', '•', '∗', '＊'],
  '/': ['/', './', '÷', '∕', '⁄', '／'],
  '^': ['^', '**', '.^', 'ˆ', '＾'],
  '√': ['√'],
  ',': [',', '，'],
  '(': ['(', '[', '{', '（'],
  ')': [')', ']', '}', '）'],
};
const MARKS = new Map(
  Object.entries(SPELLINGS).flatMap(([mark, spellings]) => spellings.map((text) => [text, mark as Mark])),
);

// Latin, Greek and Cyrillic letters, by range: the Unicode property classes take milliseconds to compile.
const LETTER = 'A-Za-z_µÀ-ÖØ-öø-ɏΑ-ϵЀ-ӿħℏℓ';
const WORD = `[${LETTER}][${LETTER}0-9₀-₉]*`;
const WHOLE_NAME = new RegExp(`^${WORD}$`);
const NAME = new RegExp(`(?:(?:[Mm]ath|np|numpy|sp|sympy|ufl)\\.|std::|%(?=(?:pi|e)\\b))?(${WORD})`, 'y');
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eEdD][-+−–]?\d+)?/y;
const SUPERSCRIPT = /[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+/y;
const SPACE = /[\s\u200b\u2060]+/y;

const ADVICE: readonly (readonly [characters: string, advice: string])[] = [
  ['=', 'Give only the right-hand side of a formula.'],
  ['<>≤≥?&', 'There are no comparisons: use step(x), which is 1 for x >= 0 and else 0, or min and max.'],
  ['|', 'Write an absolute value as abs(x).'],
  ['%', 'Write a remainder as mod(a, b), and a percentage as a fraction.'],
  ['\\$', 'This is not LaTeX: write sin(pi*x), sqrt(x) and a/b.'],
  ['!', 'There are no factorials.'],
  ['°', 'Angles are in radians: write 30*pi/180.'],
  ["'′∂∇", 'The derivatives of u are called ux, uy and uz.'],
  ['"“”„‘’`', 'Remove the quotation marks, or use straight ones around the whole expression.'],
  [';', 'Give one expression, and separate arguments with commas. Name intermediate results under "let".'],
  [':@', 'Give the formula alone, such as x^2 + y^2.'],
  ['#', 'A comment needs a space before the #, and stands outside any quotes.'],
  ['½⅓¼¾', 'Write a fraction as (1/2).'],
  ['.', 'A point belongs in a number, as in 0.5. Multiply with *.'],
];

export function isName(word: string): boolean {
  return WHOLE_NAME.test(word);
}

/** The tokens of an expression. The last is always `end`. */
export function tokenize(source: Source, isDefined: (name: string) => boolean): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let start = 0;
  const match = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(text);
  };
  const emit = (kind: Token['kind'], written: string, meaning = written): void => {
    tokens.push({ kind, text: meaning, start, end: (start += written.length) });
  };

  while (start < text.length) {
    if (tokens.length >= MAX_LENGTH) {
      const reason = `The expression is too long: the limit is ${MAX_LENGTH} numbers, names and operators.`;
      throw errorAt(source, { start, end: start + 1 }, 'limit', reason);
    }
    const pair = text.slice(start, start + 2);
    const written = MARKS.has(pair) ? pair : text[start];
    const mark = MARKS.get(written);
    let found: RegExpExecArray | null;
    if (mark) emit(mark, written);
    else if ((found = match(SPACE))) start += found[0].length;
    else if ((found = match(NUMBER)))
      emit('number', found[0], readNumber(source, start, found[0], isDefined));
    else if ((found = match(NAME))) {
      // 2πx is a product, although π is a letter.
      if (text[start] === 'π' && !isDefined(found[0])) emit('name', 'π');
      else emit('name', found[0], found[0] !== found[1] && found[1] === 'E' ? 'e' : found[1]);
    } else if ((found = match(SUPERSCRIPT))) {
      emit('superscript', found[0], found[0].normalize('NFKC').replace('−', '-'));
    } else throw strayCharacter(source, start);
  }
  tokens.push({ kind: 'end', text: '', start, end: start + 1 });
  return tokens;
}

function readNumber(
  source: Source,
  start: number,
  written: string,
  isDefined: (name: string) => boolean,
): string {
  const range = { start, end: start + written.length };
  const plain = written.replace(/[dD]/, 'e').replace(/[−–]/, '-');
  // Fortran's exponent letter, unless it may be the user's own d.
  const letter = /[dD]/.exec(written)?.[0];
  if (letter && isDefined(letter)) {
    const product = written.replace(letter, `*${letter}`);
    throw errorAt(source, range, 'syntax', `${quote(written)} is ambiguous: write ${plain} or ${product}.`);
  }
  if (!Number.isFinite(Number(plain))) {
    throw errorAt(source, range, 'not-finite', `${quote(written)} is too large: numbers end near 1.8e308.`);
  }
  return plain;
}

function strayCharacter(source: Source, start: number): Error {
  const code = source.text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const unicode = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  const advice = ADVICE.find(([characters]) => characters.includes(character))?.[1];
  const shown = /\p{C}/u.test(character) ? `character ${unicode}` : quote(character);
  const reason =
    advice || code < 127 ? `Unexpected ${shown}. ${advice ?? ''}` : `Unexpected character ${unicode}.`;
  return errorAt(source, { start, end: start + character.length }, 'syntax', reason.trim());
}
