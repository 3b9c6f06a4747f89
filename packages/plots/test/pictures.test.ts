import { solve } from '@ellipsa/standard';
import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import {
  arrange,
  contours,
  htmlPage,
  htmlReport,
  plotChart,
  plotErrors,
  plotMap,
  plotSolution,
  plotSurface,
} from '../src/index.js';
import { toPng } from '../src/node.js';

const poisson = (domain, more = {}) => solve({ domain, equation: { f: 1 }, ...more });
const textsOf = (svg) =>
  Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/g), ([, text]) => text.replace(/<[^>]*>/g, ''));
const coarse = { resolution: 40 };
const ellipse = await poisson({ ellipse: [2, 1] });
const ball = await poisson({ ball: 1 });

function render(svg) {
  const { width, height, data } = decode(toPng(svg, { scale: 1 }));
  const at = (x, y) => `#${Buffer.from(data.subarray(4 * (y * width + x)).slice(0, 3)).toString('hex')}`;
  return { width, height, data, at };
}

describe('a contour picture', () => {
  test('has equal aspect, and the top colour in the middle', () => {
    const svg = plotSolution(ellipse);
    const { data, width, at } = render(svg.replace(/<rect width="16".*?\/>/g, ''));
    const coloured = [];
    for (let p = 0; p < data.length / 4; p++)
      if (Math.abs(data[4 * p] - data[4 * p + 2]) > 8) coloured.push(p);
    const [xs, ys] = [coloured.map((p) => p % width), coloured.map((p) => Math.floor(p / width))].map(
      (all) => [Math.min(...all), Math.max(...all)],
    );
    expect((xs[1] - xs[0]) / (ys[1] - ys[0])).toBeCloseTo(2, 1);
    expect(at((xs[0] + xs[1]) >> 1, (ys[0] + ys[1]) >> 1)).toBe(contours(ellipse).bands.at(-1).colour);
    expect(textsOf(svg)).toEqual(expect.arrayContaining(['x', 'y', 'u', '−2', '0.4']));
  });

  test.each([
    [{ ellipse: [2e-9, 1e-9] }, ['x / 10−9', 'u / 10−19']],
    [{ map: ['1000000 + x', 'y - 54321.5'] }, ['x − 106', 'y + 54320']],
    [{ ellipse: [1, 0.001] }, ['y / 10−3, stretched 200×']],
  ])('of %j says what its ticks leave out', async (domain, labels) => {
    expect(textsOf(plotSolution(await poisson(domain), coarse))).toEqual(expect.arrayContaining(labels));
  });

  test('says if the solve missed its tolerance', async () => {
    const rough = await solve({ domain: { disk: 1 }, equation: { f: 'abs(x)' }, method: { maxDegree: 12 } });
    expect(textsOf(plotSolution(rough, { ...coarse, title: 'Kink' }))).toContain('Kink (unresolved)');
    expect(htmlReport(rough, coarse)).toContain('class="warning"');
  });

  test("of a solid has the paper's four planes", () => {
    const headings = ['z = 0', 'y = 0', 'x = 0', 'normal (1, 1, 1), through (0, 0, 0)'];
    expect(textsOf(plotSolution(ball, coarse))).toEqual(expect.arrayContaining(headings));
  });
});

test('a surface view hides what is behind: the top of a dome is drawn above its foot', () => {
  const image = /base64,([^"]*)/.exec(plotSurface(ellipse, coarse))[1];
  const { width, height, data } = decode(Buffer.from(image, 'base64'));
  const column = Array.from({ length: height }, (_, row) => data.subarray(4 * (row * width + (width >> 1))));
  const greens = column.filter(([, , , opacity]) => opacity).map(([, green]) => green);
  expect(Math.max(...greens.slice(0, 60))).toBeGreaterThan(170);
  expect(Math.max(...greens.slice(-20))).toBeLessThan(40);
});

test('a map shows 9 inner circles and 20 rays', () => {
  expect(/<path d="([^"]*)"[^>]*#2166ac/.exec(plotMap(ellipse.domain))[1].match(/M/g)).toHaveLength(29);
});

test.each([
  ['zero', { disk: 1 }, 0],
  ['a constant', { disk: 1e8 }, -3],
  ['a needle', { map: ['x + 1e-3*y', 'x - 1e-3*y'] }, 'x'],
  ['a flat solid', { ellipsoid: [1, 1, 1e-3] }, 'x'],
])('every picture of %s is drawn in finite numbers, and nothing is cut off', async (_, domain, dirichlet) => {
  const u = await solve({ domain, equation: {}, boundary: { dirichlet } });
  const pictures = [plotSolution(u, coarse), plotMap(u.domain), plotErrors(u)];
  if (u.domain.dimension === 2) pictures.push(plotSurface(u, coarse));
  for (const svg of pictures) {
    expect(svg.replace(/base64,[^"]*/, '')).not.toMatch(/NaN|Infinity|undefined/);
    const { width, height, at } = render(svg);
    const border = new Set();
    for (let x = 0; x < width; x++) border.add(at(x, 0)).add(at(x, height - 1));
    for (let y = 0; y < height; y++) border.add(at(0, y)).add(at(width - 1, y));
    expect([...border]).toEqual(['#ffffff']);
  }
});

describe('a chart', () => {
  const axes = { x: { label: 'n', integer: true }, y: { label: 'error', log: true } };

  test('has a legend, dashes and marks, and breaks its line at a value that it cannot show', () => {
    const points = [1, 0.1, 0, 1e-3, 1e-4].map((error, n) => [n, error]);
    const svg = plotChart({
      ...axes,
      series: [{ label: 'ours', dashed: true, points }],
      marks: [{ point: [1, 0.1], label: 'fold' }],
    });
    expect(textsOf(svg)).toEqual(expect.arrayContaining(['ours', 'fold', '10−4', '100', '4']));
    expect(textsOf(svg)).not.toContain('0.5');
    const curve = Array.from(svg.matchAll(/<path d="([^"]*)"[^>]*dasharray/g)).at(-1)[1];
    expect(curve.match(/M/g)).toHaveLength(2);
  });

  test('of nothing says so', () => {
    expect(textsOf(plotChart({ ...axes, series: [{ points: [[1, NaN]] }] }))).toContain('no values to show');
  });
});

test('a PNG has its text from the font in the package', () => {
  const ink = (title) =>
    render(plotMap(ellipse.domain, { title }))
      .data.slice(0, 4 * 500 * 28)
      .filter((byte) => byte < 128).length;
  // A missing letter would be drawn as the same box each time.
  expect(ink('ΦΦΦΦ')).toBeGreaterThan(3 * ink('....'));
  expect(ink('....')).toBeGreaterThan(0);
});

test("users' text stays text", () => {
  const text = '</svg><script>"&\u0000\ud800';
  const pictures = [
    plotSolution(ellipse, { ...coarse, title: text, label: text }),
    plotChart({
      x: { label: text },
      y: { label: text },
      series: [{ label: text, points: [] }],
      marks: [{ point: [0, 0], label: text }],
    }),
  ];
  const pages = [
    htmlReport(ellipse, { ...coarse, title: text, label: text }),
    htmlPage({ title: text, warnings: [text], tables: [{ heading: text, names: [text], rows: [[text]] }] }),
  ];
  for (const markup of [...pictures, ...pages]) {
    expect(markup).not.toContain('<script');
    expect(markup).toContain('&#60;script&#62;');
  }
  // The renderer refuses XML that is not well formed.
  expect(render(arrange(pictures, 2, { title: text })).width).toBeGreaterThan(1000);
});

test('a report holds every picture and refers to nothing outside', () => {
  const page = htmlReport(ellipse, coarse);
  expect(page.match(/<figure>/g)).toHaveLength(4);
  expect(page).toContain('<td>converged</td>');
  expect(page).toContain('<td>max u</td><td>0.4</td>');
  expect(page).not.toMatch(/(src|href)="(?!data:)|url\((?!#)|@import/);
});

test('a report prints no digits that are noise', async () => {
  const u = await poisson({ ellipse: [2, 1] }, { probes: [[1, 0]] });
  expect(htmlReport(u, coarse)).toContain('<td>(1, 0)</td><td>0.3</td><td>(-0.2, 0)</td>');
});

test('pictures that do not fit the solution are refused', () => {
  expect(() => plotSurface(ball)).toThrow(/needs a 2D solution/);
  expect(() => plotSolution(ellipse, { planes: [{ normal: [0, 0, 1] }] })).toThrow(/Only a 3D solution/);
  expect(() => plotSolution(ball, { planes: [{ normal: [0, 0, 1], point: [0, 0, 2] }] })).toThrow(
    /z = 2\) misses the domain/,
  );
  expect(() => plotSolution(Promise.resolve(ball))).toThrow(/awaited/);
});
