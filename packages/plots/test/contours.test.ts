import { solve } from '@ellipsa/standard';
import { describe, expect, test } from 'vitest';
import { colourScale } from '../src/field/levels.js';
import { contours } from '../src/index.js';

const harmonic = (domain, dirichlet) => solve({ domain, equation: {}, boundary: { dirichlet } });
const area = (ring) =>
  Math.abs(
    ring.reduce(
      (sum, [s, t], i) =>
        sum +
        (s - ring[0][0]) * (ring.at(i - 1)[1] - ring[0][1]) -
        (t - ring[0][1]) * (ring.at(i - 1)[0] - ring[0][0]),
      0,
    ),
  ) / 2;

describe('in the plane', () => {
  test.each([
    [1, 1, 0],
    [1e-9, 2e-9, 0],
    [1, 1e-3, 0],
    [1, 2, 1e7],
  ])('contours of a paraboloid are ellipses, for semi-axes %d and %d at x = %d', async (a, b, shift) => {
    const domain = { map: [`${shift} + ${a}*x`, `${b}*y`] };
    const u = await solve({ domain, equation: { f: 2 / a ** 2 + 2 / b ** 2 } });
    const { outline, bands } = contours(u);
    expect(area(outline[0]) / (Math.PI * a * b)).toBeCloseTo(1, 4);
    expect([bands[0].from, bands.at(-1).to]).toEqual([0, 1]);
    for (const { from, rings } of bands) {
      expect(rings).toHaveLength(1);
      expect(area(rings[0]) / (Math.PI * a * b)).toBeCloseTo(1 - from, 3);
    }
  });

  test('contours that meet the boundary close along it', async () => {
    const { bands } = contours(await harmonic({ disk: 1 }, 'x'), { range: [-1, 1], levels: 4 });
    expect(bands.map(({ from }) => from)).toEqual([-1, -0.5, 0, 0.5]);
    for (const { from, rings } of bands) {
      expect(area(rings[0])).toBeCloseTo(Math.acos(from) - from * Math.sqrt(1 - from ** 2), 3);
    }
  });

  test.each([0, -2.5, 1e30])('the constant %d has one band', async (value) => {
    const { bands } = contours(await harmonic({ ellipse: [2, 1] }, value));
    expect(bands).toHaveLength(1);
    expect(bands[0].from / (value || 1)).toBeCloseTo(value ? 1 : 0, 9);
  });
});

describe('in a solid', async () => {
  const u = await solve({ domain: { ball: 1 }, equation: { f: 6 } });

  test('a slanted slice of 1 - r^2 has circles', () => {
    const plane = { normal: [1, 2, -2], point: [0.2, 0.4, -0.4] };
    const { outline, bands, origin, axes } = contours(u, { plane });
    for (const [s, t] of outline[0]) {
      const [x, y, z] = origin.map((o, i) => o + s * axes[0][i] + t * axes[1][i]);
      expect(Math.hypot(x, y, z)).toBeCloseTo(1, 7);
      expect(x + 2 * y - 2 * z).toBeCloseTo(1.8, 12);
    }
    for (const { from, rings } of bands) expect(area(rings[0]) / Math.PI).toBeCloseTo(0.64 - from, 3);
  });

  test('a slice across an axis keeps the other coordinates', async () => {
    const shifted = await harmonic({ map: ['x + 5', '2*y', '3*z - 1'] }, 'z');
    const { labels, bounds } = contours(shifted, { plane: { normal: [0, -4, 0] }, resolution: 30 });
    expect(labels).toEqual(['x', 'z']);
    expect([...bounds.min, ...bounds.max]).toEqual([4, -4, 6, 2].map((x) => expect.closeTo(x, 3)));
  });

  test('a slice may fall into parts', async () => {
    const bent = await harmonic({ map: ['x', 'y + 1.5*x^2', 'z'] }, 'x');
    const plane = { normal: [0, 1, 0], point: [0, 1.2, 0] };
    expect(contours(bent, { plane, resolution: 30 }).outline).toHaveLength(2);
  });

  test.each([1, 1.5])('the plane z = %d has no slice', (z) => {
    expect(contours(u, { plane: { normal: [0, 0, 1], point: [0, 0, z] } })).toMatchObject({
      outline: [],
      bands: [],
    });
  });

  test.each([
    [{ plane: { normal: [0, 0, 0] } }, /not all zero/],
    [{ plane: { normal: [0, 1] } }, /three numbers/],
    [{ resolution: 1e6 }, /from 8 to 1000/],
    [{ levels: 0 }, /from 2 to 256/],
    [{ range: [1, 0] }, /the lesser first/],
  ])('%j is refused', (options, message) => {
    expect(() => contours(u, options)).toThrow(message);
  });
});

test('colours diverge about zero only where the sign changes', () => {
  expect([0, 2].map(colourScale(0, 2))).toEqual(['#440154', '#fde725']);
  expect(colourScale(-1e-9, 2)(2)).toBe('#fde725');
  const [negative, zero, positive] = [-1, 0, 3]
    .map(colourScale(-1, 3))
    .map((hex) => [...Buffer.from(hex.slice(1), 'hex')]);
  expect(negative[2]).toBeGreaterThan(negative[0]);
  expect(Math.min(...zero)).toBeGreaterThan(235);
  expect(positive[0]).toBeGreaterThan(positive[2]);
});
