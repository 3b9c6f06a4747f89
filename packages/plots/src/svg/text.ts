import { element, escape, round } from './markup.js';

export const FONT_SIZE = 13;
export const LINE_HEIGHT = 16;
export const INK = '#1a1a1a';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
const ON_THE_LINE = '0123456789−';

export interface TextStyle {
  readonly anchor?: 'start' | 'middle' | 'end';
  readonly size?: number;
  /** Reads upwards. */
  readonly vertical?: boolean;
  readonly fill?: string;
}

/** One line, with the middle of its height at y. Few fonts have every superscript, so they are set by hand. */
export function text(x: number, y: number, content: string, style: TextStyle = {}): string {
  const { anchor = 'middle', size = FONT_SIZE, vertical, fill = INK } = style;
  const rise = 0.4 * size;
  const runs = content.split(new RegExp(`([${SUPERSCRIPTS}]+)`)).map((run, i) => {
    if (i % 2 === 0) return i && run ? element('tspan', { dy: rise }, escape(run)) : escape(run);
    const digits = Array.from(run, (character) => ON_THE_LINE[SUPERSCRIPTS.indexOf(character)]);
    return element('tspan', { dy: -rise, 'font-size': 0.75 * size }, ...digits);
  });
  const transform = vertical ? `rotate(-90 ${round(x)} ${round(y)})` : undefined;
  const place = { x, y: y + 0.35 * size, transform };
  return element('text', { ...place, 'text-anchor': anchor, 'font-size': size, fill }, ...runs);
}

/** The lines of a label beside a vertical axis, from x on. A lone letter stands upright: on its side, u is n. */
export function sideLabel(x: number, y: number, lines: readonly string[]): string {
  const vertical = lines.join('').length > 1;
  return lines.map((line, i) => text(x + (i + 0.5) * LINE_HEIGHT, y, line, { vertical })).join('');
}

/** Roughly, and rather too much than too little. */
export function textWidth(content: string, size = FONT_SIZE): number {
  let ems = 0;
  for (const character of content) {
    if (/[ .,:;()/'ijlt⁰¹²³⁴-⁹⁻]/.test(character)) ems += 0.38;
    else if (/[mwMW@\u2E80-\u{10FFFF}]/u.test(character)) ems += 1;
    else ems += /\p{Lu}/u.test(character) ? 0.72 : 0.57;
  }
  return ems * size;
}

/** Breaks text into lines that fit: at spaces, and within a word that is too long. */
export function wrap(content: string, width: number, size: number): string[] {
  const lines: string[] = [];
  for (const word of content.split(/\s+/).filter(Boolean)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length && textWidth(joined, size) <= width) {
      lines[lines.length - 1] = joined;
      continue;
    }
    lines.push('');
    for (const character of word) {
      if (textWidth(lines.at(-1) + character, size) > width) lines.push('');
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}

/** `10⁻³` */
export function powerOfTen(exponent: number): string {
  return `10${Array.from(String(exponent), (digit) => SUPERSCRIPTS[digit === '-' ? 10 : Number(digit)]).join('')}`;
}

/** A number to at most these digits, as it is printed: `−0.25`, `10⁶`, `2.5×10⁻⁷`. */
export function typeset(value: number, digits = 12): string {
  const rounded = Number(value.toPrecision(digits));
  const [mantissa, exponent] = Math.abs(rounded).toExponential().split('e').map(Number);
  const sign = rounded < 0 ? '−' : '';
  const isPlain = exponent > -5 && (exponent < 5 || String(mantissa).length > exponent - 2);
  if (isPlain) return sign + Math.abs(rounded);
  return `${sign}${mantissa === 1 ? '' : `${mantissa}×`}${powerOfTen(exponent)}`;
}
