import { solve } from '@ellipsa/standard';
import { expect, test } from 'vitest';
import { csvTable, toCsv } from '../src/index.js';

const u = await solve({ domain: { ball: 2 }, equation: { f: 6 } }); // 4 - r^2
const linesOf = (csv) => csv.trimEnd().split('\n');

test('rows cover the domain from its centre to its boundary', () => {
  const [header, ...lines] = linesOf(toCsv(u, { resolution: 3 }));
  expect(header).toBe('x,y,z,u,ux,uy,uz');
  const rows = lines.map((line) => line.split(',').map(Number));
  for (const [x, y, z, ...found] of rows) {
    expect(found).toEqual(
      [4 - x * x - y * y - z * z, -2 * x, -2 * y, -2 * z].map((v) => expect.closeTo(v, 9)),
    );
  }
  const radii = new Set(rows.map(([x, y, z]) => Math.hypot(x, y, z).toFixed(3)));
  expect([...radii].sort()).toEqual(['0.000', '0.667', '1.333', '2.000']);
});

test('given points keep their order, and those outside are empty', () => {
  const [header, outside, inside] = linesOf(
    toCsv(
      { T: u },
      {
        points: [
          [3, 0, 0],
          [1, 0, 0],
        ],
      },
    ),
  );
  expect([header, outside]).toEqual(['x,y,z,T,T_x,T_y,T_z', '3,0,0,,,,']);
  expect(Number(inside.split(',')[3])).toBeCloseTo(3, 10);
  expect(() => toCsv(u, { points: [[1, 0]] })).toThrow(/points\[0\].*list of 3 numbers/);
});

test('text stays text, and numbers stay numbers', () => {
  expect(
    csvTable(
      ['=1+1', 'a,"b"'],
      [
        [-0.1 - 0.2, '-x'],
        [NaN, true],
        [null, '@a\nb'],
      ],
    ),
  ).toBe(`'=1+1,"a,""b"""\n-0.30000000000000004,'-x\n,true\n,"'@a\nb"\n`);
});
