import fc from 'fast-check';
import { expect, it } from 'vitest';
import { along, distanceToBoundary, pipeline, radial } from './shapes.js';

const { abs, cos, exp, sin, PI } = Math;
const TOLERANCE = 1e-6;
const SETTINGS = { seed: 20_240, numRuns: 10, endOnFailure: true };

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((k) => low + ((high - low) * k) / 1e6);

/** Where an outline lies, how large it is, and how its parameter runs. */
const placements = fc
  .record({
    power: between(-9, 9),
    x: between(-100, 100),
    y: between(-100, 100),
    sense: fc.constantFrom(1, -1),
    lurch: between(0, 1),
    asPoints: fc.boolean(),
  })
  .map((chosen) => ({ ...chosen, size: 10 ** chosen.power }));

const place = ({ size, x, y }, [a, b]) => [size * (a + x), size * (b + y)];
const unplace = ({ size, x, y }, at) => [at.x / size - x, at.y / size - y];

function outline(shape, placement) {
  const curve = (t) => place(placement, shape(placement.sense * (t + placement.lurch * sin(t + 1))));
  return placement.asPoints ? { points: along(curve, 500) } : { curve: ({ t }) => curve(t) };
}

function expectSolved(u, exact, placement, inside) {
  expect([u.status, ...u.warnings]).toEqual(['converged']);
  const largest = Math.max(...inside.map((point) => abs(exact(point))));
  for (const point of inside) {
    expect(abs(u.at(place(placement, point)) - exact(point))).toBeLessThan(3 * TOLERANCE * largest);
  }
}

it('maps and solves on random star-shaped outlines', async () => {
  const waves = fc.array(fc.tuple(between(0, 0.45), between(0, 2 * PI)), { minLength: 2, maxLength: 6 });
  const property = fc.asyncProperty(waves, placements, async (modes, placement) => {
    const radius = (t) =>
      exp(modes.reduce((sum, [size, phase], m) => sum + (size * cos((m + 1) * t + phase)) / (m + 1), 0));
    const shape = radial(radius);
    const exact = ([x, y]) => exp(x / 2) * cos(y / 2) + x * x;
    const u = await pipeline.solve({
      domain: outline(shape, placement),
      equation: { f: -2 / placement.size ** 2 },
      boundary: { dirichlet: (at) => exact(unplace(placement, at)) },
      tolerance: TOLERANCE,
    });
    expectSolved(
      u,
      exact,
      placement,
      [0.3, 0.999].flatMap((r) => along((t) => shape(t).map((x) => r * x), 23)),
    );
    const onOutline = along((t) => place(placement, shape(t)), 11);
    expect(distanceToBoundary(u.domain, onOutline)).toBeLessThan(TOLERANCE * placement.size);
  });
  await fc.assert(property, SETTINGS);
});

it('maps and solves on random winding outlines, most of them not star-shaped', async () => {
  const shears = fc.record({
    a: between(0.3, 1),
    k: between(1.5, 3),
    c: between(0, 2 * PI),
    b: between(-0.6, 0.6),
    h: between(0.3, 0.8),
  });
  const property = fc.asyncProperty(shears, placements, async ({ a, k, c, b, h }, placement) => {
    // Two shears of an ellipse. Undoing them gives (p, q), and u = 1 - p^2 - (q/h)^2 vanishes on the outline.
    const sheared = (p, q) => {
      const y = q + a * sin(k * p + c);
      return [p + b * y * y, y];
    };
    const undone = ([x, y]) => {
      const p = x - b * y * y;
      return { p, q: y - a * sin(k * p + c), py: -2 * b * y };
    };
    const exact = (point) => 1 - undone(point).p ** 2 - (undone(point).q / h) ** 2;
    const f = (at) => {
      const { p, q, py } = undone(unplace(placement, at));
      const [slope, bend] = [-a * k * cos(k * p + c), a * k * k * sin(k * p + c)];
      const ofQ = slope ** 2 + (1 + slope * py) ** 2 + q * (bend * (1 + py * py) - 2 * b * slope);
      return (2 * (1 + py * py - 2 * b * p + ofQ / h ** 2)) / placement.size ** 2;
    };
    const ring = (r) => (t) => sheared(r * cos(t), r * h * sin(t));
    const u = await pipeline.solve({
      domain: outline(ring(1), placement),
      equation: { f },
      tolerance: TOLERANCE,
    });
    expectSolved(
      u,
      exact,
      placement,
      [0.1, 0.6, 0.999].flatMap((r) => along(ring(r), 23)),
    );
  });
  await fc.assert(property, SETTINGS);
});
