import { expect, test } from 'vitest';
import { midpointAfter, snap, spreadAlong } from '../src/model/outline.js';
import { formatEstimate, formatTick, formatWithin } from '../src/ui/format.js';
import { boxToShow, Frame } from '../src/ui/frame.js';

test.each([
  [0.123456789, 3e-5, '0.12346'],
  [-1.23456e-9, 1e-11, '−1.23 × 10⁻⁹'],
  [1e-12, 1e-9, '0'],
  [0, 0, '0'],
  [1 / 3, 0, '0.3333333333333'],
  [2.5e10, 1e8, '2.5 × 10¹⁰'],
])('%d with an error of %d shows as %s', (value, error, text) => {
  expect(formatWithin(value, error)).toBe(text);
});

test('tick labels are short, and tell marks far from zero apart', () => {
  expect([formatTick(-1.2e-18, 2e-18), formatTick(300.0002, 3e-4)]).toEqual(['−1.2e−18', '300.0002']);
});

test('an estimate may be zero or unknown', () => {
  expect([3.14e-9, 0, Infinity].map(formatEstimate)).toEqual(['3.1 × 10⁻⁹', '0', 'unknown']);
});

test.each([340, 1000])(
  'a frame %d pixels wide has equal aspect, and keeps a pointer between its axes',
  (width) => {
    const frame = new Frame({ min: [100, 0], max: [104, 1] }, width, 400);
    const [[x0, y0], [x1, y1]] = [frame.toScreen([101, 0]), frame.toScreen([102, 1])];
    expect(x1 - x0).toBeCloseTo(y0 - y1, 9);
    expect(snap(frame.toPlane([x1, y1]), 4)).toEqual([102, 1]);
    expect(frame.toPlane([1e4, y0])[0]).toBeCloseTo(104, 9);
  },
);

test('the picture holds still for a small change, and makes room when its edge is reached', () => {
  const shown = boxToShow({ min: [0, 0], max: [1, 1] });
  expect(boxToShow({ min: [0.1, 0], max: [1.05, 1] }, shown)).toBe(shown);
  expect(boxToShow({ min: [0, 0], max: shown.max }, shown).max[0]).toBeGreaterThan(1.1 * shown.max[0]);
  expect(boxToShow({ min: [0, 0], max: [0.1, 0.1] }, shown).max[0]).toBeLessThan(0.2);
});

test('points are rounded to the scale of their picture', () => {
  expect(snap([1.23456e-9, -2.00004e-9], 3e-9)).toEqual([1.235e-9, -2e-9]);
  expect(snap([123456.7, 0.2], 5e5)).toEqual([123500, 0]);
});

test('traced points are evenly spaced, and a new one keeps to the curve', () => {
  const uneven = Array.from({ length: 2000 }, (_, k) => 2 * Math.PI * (k / 2000) ** 2);
  const vertices = spreadAlong(
    uneven.map((t) => [Math.cos(t), Math.sin(t)]),
    12,
  );
  vertices.forEach(([x], k) => expect(x).toBeCloseTo(Math.cos((Math.PI * k) / 6), 2));
  expect(Math.hypot(...midpointAfter(vertices, 11))).toBeCloseTo(1, 2);
});
