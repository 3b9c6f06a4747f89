import { describe, expect, it } from 'vitest';
import {
  along,
  codes,
  distanceToBoundary,
  ellipse,
  kite,
  pipeline,
  polygon,
  radial,
  random,
  refusal,
  starfish,
  torsion,
} from './shapes.js';

const { abs, cos, sin, PI } = Math;
const rounded = (points, digits) => points.map((point) => point.map((x) => Number(x.toFixed(digits))));
const SQUARE = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

/** Adds noise that is uniform in [-size, size]. */
function shaken(points, size) {
  const next = random(7);
  return points.map((point) => point.map((x) => x + size * (2 * next() - 1)));
}

describe('exact points', () => {
  const points = along(ellipse, 64);
  it.each([
    ['as they are', points],
    ['clockwise', points.toReversed()],
    ['closed, with one doubled', [...points.toSpliced(9, 0, points[9]), points[0]]],
    ['unevenly spaced', along((t) => ellipse(t + 0.9 * sin(t)), 50)],
    ['eight in all', along(ellipse, 8)],
    ['as text and typed arrays', [['1 + 1', 0], ...points.slice(1).map((point) => Float64Array.from(point))]],
  ])('give the ellipse that they lie on: %s', async (_, points) => {
    const u = await torsion({ points });
    expect([u.status, ...codes(u)]).toEqual(['converged']);
    expect(u.at([0, 0])).toBeCloseTo(0.4, 9);
    expect(u.domain.fitDistance).toBeLessThan(1e-9);
  });

  it('give a starfish to the tolerance', async () => {
    const domain = await pipeline.domain({ points: along(starfish, 100) });
    expect(distanceToBoundary(domain, along(starfish, 37))).toBeLessThan(1e-9);
  });

  it('are passed through smoothly if they are few', async () => {
    const points = [1, 1.3, 0.8, 1.1, 1.4, 0.7, 1, 1.2, 0.9].map((r, i) => radial(() => r)((2 * PI * i) / 9));
    const domain = await pipeline.domain({ points });
    expect(distanceToBoundary(domain, points)).toBeLessThan(1e-9);
    expect(codes(domain)).toEqual(['sparse-outline']);
    expect(domain.diameter).toBeLessThan(3.6);
  });
});

describe('inexact points', () => {
  const next = random(3);
  const scattered = Array.from({ length: 200 }, () => 2 * PI * next()).sort((a, b) => a - b);
  it.each([
    ['rounded, at random spacing', kite, rounded(scattered.map(kite), 4), 5e-5],
    ['noisy', starfish, shaken(along(starfish, 400), 0.01), 0.01],
    ['noisier than their spacing', kite, shaken(along(kite, 3000), 0.02), 0.02],
    [
      'pixels',
      (t) => starfish(t).map((x) => 200 * x),
      rounded(
        along((t) => starfish(t).map((x) => 200 * x), 5000),
        0,
      ),
      0.5,
    ],
    [
      'map coordinates',
      (t) => kite(t).map((x) => 5e6 + 100 * x),
      rounded(
        along((t) => kite(t).map((x) => 5e6 + 100 * x), 300),
        2,
      ),
      0.005,
    ],
    ['100,000 in all', kite, shaken(along(kite, 100_000), 1e-3), 1e-3],
  ])('are fitted more closely than their noise: %s', async (_, shape, points, noise) => {
    const domain = await pipeline.domain({ points });
    expect(distanceToBoundary(domain, along(shape, 37))).toBeLessThan(noise / 2);
    expect(domain.fitDistance).toBeGreaterThan(noise / 2);
    expect(domain.fitDistance).toBeLessThan(2 * noise);
    expect(codes(domain)).toEqual(['fitted-outline']);
  });

  it('have their distance from the outline reported, and left out of the estimate', async () => {
    const points = rounded(along(kite, 60), 3);
    const u = await torsion({ points });
    expect(u.status).toBe('converged');
    expect(u.domain.fitDistance / distanceToBoundary(u.domain, points)).toBeCloseTo(1, 2);
    expect(u.warnings[0].message).toMatch(/within [\d.e-]+ of the points/);
  });
});

describe('points with corners', () => {
  it.each([2, 10, 500])('are not claimed to be solved: a square with %i a side', async (count) => {
    const u = await torsion({ points: polygon(SQUARE, count) });
    expect(u.status).toBe('unresolved');
    expect(u.warnings[0].message).toMatch(
      /4 corners: \(0, 0\) of 90 degrees, \(1, 0\) .*\(1, 1\) .*\(0, 1\)/,
    );
    // From the double sine series.
    expect(abs(u.at([0.5, 0.5]) / 0.0736713532815138 - 1)).toBeLessThan(u.errorEstimate);
  });

  const arc = Array.from({ length: 41 }, (_, i) => [cos((PI * i) / 40), sin((PI * i) / 40)]);
  it.each([
    [
      'an L',
      polygon(
        [
          [0, 0],
          [2, 0],
          [2, 1],
          [1, 1],
          [1, 2],
          [0, 2],
        ],
        20,
      ),
      /6 corners.*\(1, 1\) of 270 degrees/,
      3,
    ],
    ['a noisy square', shaken(polygon(SQUARE, 100), 1e-3), /4 corners/, 1],
    ['a half disk with one long side', [...arc, arc[0]], /2 corners/, PI / 2],
  ])('are found on %s', async (_, points, message, area) => {
    const domain = await pipeline.domain({ points });
    expect(domain.warnings[0].message).toMatch(message);
    expect(abs(domain.measure - area)).toBeLessThan(4 * domain.boundaryError);
  });
});

describe('refusals', () => {
  it.each([
    ['too few', [...SQUARE, SQUARE[0]], /Too few points.*has 4.*add points along its sides/],
    ['none', [], /Too few points/],
    ['too many', along(ellipse, 100_001), /100,001 points, and the limit is 100,000/],
    [
      'a figure of eight',
      along((t) => [sin(2 * t), sin(t)], 101),
      /crosses itself at \(0, 0\), after point 1 and after point 51/,
    ],
    [
      'a few that cross',
      [
        [0, 0],
        [2, 1],
        [3, 0.5],
        [2, 0],
        [0, 1],
        [-1, 0.5],
      ],
      /crosses itself at \(1, 0.5\)/,
    ],
    ['twice round', [...along(ellipse, 50), ...along(ellipse, 50)], /crosses itself/],
    ['a zigzag', along(ellipse, 100_000).map((point, i) => point.map((x) => x / (1 + (i % 2)))), /zigzags/],
    ['an open arc', along(ellipse, 100).slice(0, 60), /does not close: it ends with point 60/],
    [
      'a line',
      polygon(
        [
          [0, 0],
          [1, 1],
        ],
        5,
      ),
      /straight line/,
    ],
    ['a short row', along(ellipse, 9).with(3, [1]), /points\[3\]: .*2 coordinates/],
    ['NaN', along(ellipse, 9).with(3, [1, NaN]), /points\[3\]\[1\]/],
    ['a path', 'outline.csv', /Only a problem file can name a CSV file/],
  ])('%s', async (_, points, message) => {
    const error = await refusal({ points });
    expect(error.name).toBe('EllipsaError');
    expect(error.message).toMatch(message);
  });
});
