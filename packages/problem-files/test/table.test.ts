import { describe, expect, it } from 'vitest';
import { decodeText, parsePoints, parseTable } from '../src/index.js';

const POINTS = [
  [1.5, 0],
  [-0.25, 2],
  [0.125, -3.5],
];
const CLEAN = 'x,y\n1.5,0\n-0.25,2\n0.125,-3.5\n';

describe('decodeText', () => {
  const text = 'µ,π\n1,2\n';
  const utf32 = Buffer.from(Uint32Array.from(`\ufeff${text}`, (letter) => letter.codePointAt(0)).buffer);

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-32', utf32],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['an end-of-file mark', Buffer.from(`${text}\x1a`)],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes, 'a')).toBe(text));

  it('falls back to Windows-1252', () => {
    expect(decodeText(Buffer.from([0xb5, 0x96, 0x80]), 'a')).toBe('µ–€');
  });

  it('names files that are not text', () => {
    expect(() => decodeText(Buffer.from('PK\x03\x04...'), 'a.xlsx')).toThrow(/a.xlsx is a spreadsheet/);
    expect(() => decodeText(Buffer.from('abcdefgh\0ijkl'), 'a')).toThrow(/not a text file/);
  });
});

describe('parsePoints', () => {
  it.each([
    ['a header', CLEAN],
    ['no header', '1.5,0\n-0.25,2\n0.125,-3.5'],
    ['a title', `Outline of part 7\n\n${CLEAN}`],
    ['a padded title', `Outline 2024,\n,\n${CLEAN}`],
    ['a title with a number in its own cell', `Part,7\n${CLEAN}`],
    ['comments', '# made by hand\n1.5,0\n% again\n-0.25,2\n0.125,-3.5'],
    ['empty rows', 'x,y\n\n1.5,0\n,\n-0.25,2\n \n0.125,-3.5\n,\n'],
    ['semicolons and decimal commas', 'x;y\n1,5;0\n-0,25;2\n0,125;-3,5'],
    ['tabs and decimal commas', '1,5\t0\n-0,25\t2\n0,125\t-3,5'],
    ['spaces and decimal commas', '1,5 0\n-0,25 2\n0,125 -3,5'],
    ['quoted decimal commas', '"x","y"\n"1,5",0\n"-0,25",2\n"0,125","-3,5"'],
    ['aligned columns', 'Shape 3 of 4\n   1.5     0\n -0.25     2\n 0.125  -3.5'],
    ['a comma and a space', '1.5, 0\n-0.25, 2\n0.125, -3.5'],
    ["Excel's separator line", 'sep=;\nx;y\n1.5;0\n-0.25;2\n0.125;-3.5'],
    ['named columns among others', 'id,Y (mm),X (mm),note\n1,0,1.5,a\n2,2,-0.25,\n3,-3.5,0.125,"b,\nc"'],
    ['a row of units', 'x,y\n[m],[m]\n1.5,0\n-0.25,2\n0.125,-3.5'],
    ['labels', 'A,1.5,0\nB,-0.25,2\nC,0.125,-3.5'],
    ['empty columns', ',x,y,\n,1.5,0,\n,-0.25,2,\n,0.125,-3.5,'],
    ['other spellings of numbers', '+1.5E+00,0.\n−.25,2\n1.25D-1,-3.5'],
  ])('reads %s', (_, text) => expect(parsePoints(text)).toEqual(POINTS));

  it('reads grouped thousands', () => {
    expect(parsePoints('1.234,5;2\n3;4,25')).toEqual([
      [1234.5, 2],
      [3, 4.25],
    ]);
  });

  it.each([
    ['text', 'x,y\n1,2\n3,abc\n5,6', /a.csv:3:3: The row on line 3 has "abc"/],
    ['a damaged first row', '1,2o\n3,4\n5,6', /line 1 has "2o"/],
    ['a missing value', '1,2\n\n3,\n5,6', /line 3 has no value in column 2/],
    ['an extra value', '1,2\n3,4,5\n6,7', /line 2 has 3 values/],
    ['a failed formula', '1,2\n#N/A,4\n6,7', /line 2 has "#N\/A"/],
    ['NaN', '1,2\nNaN,NaN\n6,7', /line 2 has "NaN"/],
    ['a first row of NaN', 'x,y\nNaN,NaN\n1,2\n6,7', /line 2 has "NaN"/],
    ['overflow', '1,2\n1e999,4\n6,7', /line 2 has "1e999"/],
    ['mixed decimal marks', '1.5;2.5\n3,5;4\n6;7', /line 2 .* mark decimals with "\."/],
    ['an ambiguous comma', '1,234\t2\n3\t4', /may mean 1.234 or 1234/],
    ['commas with two jobs', 'x,y\n1,5,2,5\n3,5,4,5', /semicolons/],
    ['an open quote', '1,2\n"3,4\n5,6', /line 2 is never closed/],
    ['three unnamed columns', '1,2,3\n4,5,6', /need 2 columns of numbers, but a.csv has 3/],
    ['no numbers', 'x,y\n', /no rows of numbers/],
  ])('refuses %s', (_, text, message) => expect(() => parsePoints(text, 'a.csv')).toThrow(message));

  it('reads points in space', () => {
    expect(parsePoints('z,y,x\n3,2,1', 'a', 3)).toEqual([[1, 2, 3]]);
  });

  it('reads 100,000 rows', () => {
    const points = Array.from({ length: 100_000 }, (_, k) => [Math.cos(k), Math.sin(k)]);
    expect(parsePoints(points.join('\n')).join()).toBe(points.join());
  });
});

describe('parseTable', () => {
  it('gives names, rows and lines', () => {
    expect(parseTable('Runs\nk;a\n1;0,5\n\n2;0,75\n')).toEqual({
      names: ['k', 'a'],
      rows: [
        [1, 0.5],
        [2, 0.75],
      ],
      lines: [3, 5],
      remarks: [],
    });
  });

  it('passes over units and remarks', () => {
    const table = parseTable('case,k,a,note\n-,-,[m],\nfirst,1,2,good\nsecond,3,4,');
    expect(table).toMatchObject({
      names: ['k', 'a'],
      rows: [
        [1, 2],
        [3, 4],
      ],
      remarks: ['case', 'note'],
    });
  });

  it('reads one column', () => {
    expect(parseTable('k\n1\n2.5')).toMatchObject({ names: ['k'], rows: [[1], [2.5]] });
    expect(parseTable('k\n0,5\n1,5\n2')).toMatchObject({ names: ['k'], rows: [[0.5], [1.5], [2]] });
  });

  it('has no names without a header', () => {
    expect(parseTable('1,2\n3,4').names).toBeUndefined();
  });

  it('refuses an empty cell', () => {
    expect(() => parseTable('k,a\n1,2\n,4')).toThrow(/line 3 has no value in column 1/);
  });
});
