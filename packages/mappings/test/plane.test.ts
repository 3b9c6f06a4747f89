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
  refusal,
  starfish,
  torsion,
} from './shapes.js';

const { abs, cos, exp, sin, PI } = Math;
const curve = (shape) => ({ curve: ({ t }) => shape(t) });

describe('-Lap u = 1 inside an outline', () => {
  // The values come from an independent boundary integral solver.
  it.each([
    [
      'Cassini oval',
      { polar: 'sqrt(cos(2*theta) + sqrt(1.5 - sin(2*theta)^2))' },
      1e-10,
      [1, 0.1],
      0.10659174787051057,
      3.089262047636773,
    ],
    [
      'kite',
      { curve: ['cos(t) + 0.65*cos(2*t) - 0.65', '1.5*sin(t)'] },
      1e-10,
      [-1, 1.1],
      0.07772259133316728,
      1.5 * PI,
    ],
    [
      'starfish',
      { polar: ({ theta }) => 1 + 0.3 * cos(5 * theta) },
      1e-8,
      [1.1, 0],
      0.029187621528560914,
      1.045 * PI,
    ],
    [
      'amoeba',
      { polar: 'exp(cos(theta))*cos(2*theta)^2 + exp(sin(theta))*sin(2*theta)^2' },
      1e-6,
      [2, 0],
      0.17551804473741273,
      6.601165454282675,
    ],
    [
      'horseshoe',
      { curve: ['(1 + 0.35*cos(t))*cos(2*sin(t))', '(1 + 0.35*cos(t))*sin(2*sin(t))'] },
      1e-10,
      [0, 1],
      0.02285561887242127,
      0.7 * PI,
    ],
  ])('%s', async (_, domain, tolerance, point, value, area) => {
    const u = await torsion(domain, tolerance);
    expect([u.status, ...codes(u)]).toEqual(['converged']);
    expect(abs(u.at(point) - value)).toBeLessThan(tolerance * u.max());
    expect(abs(u.domain.measure / area - 1)).toBeLessThan(tolerance);
  });

  it.each([
    ['clockwise', (t) => kite(-t), 1, 0],
    ['tiny', (t) => kite(t).map((x) => 1e-9 * x), 1e-9, 0],
    ['huge', (t) => kite(t).map((x) => 1e9 * x), 1e9, 0],
    ['far away', (t) => kite(t).map((x) => x + 1e5), 1, 1e5],
    ['uneven', (t) => kite(t + 0.95 * sin(t)), 1, 0],
    ['stalling', (t) => kite(t + sin(t)), 1, 0],
    ['with a jump in speed', (t) => kite((t * t) / (2 * PI)), 1, 0],
    ['resting', (t) => kite(Math.min(1.2 * t, 2 * PI)), 1, 0],
  ])('is the same for a kite that is %s', async (_, shape, size, offset) => {
    const u = await torsion(curve(shape));
    expect([u.status, ...codes(u)]).toEqual(['converged']);
    expect(u.at([offset, offset]) / size ** 2).toBeCloseTo(0.29315442461253316, 8);
  });

  it('gains from a parameter that dwells in the bays', async () => {
    // With bubbles added to the starfish's own parametrisation, this tolerance takes a degree above 120.
    expect((await torsion(curve(starfish))).degree).toBeLessThan(105);
  });
});

describe('the map', () => {
  it('is the conformal one for a limacon', async () => {
    for (const polar of ['3 + cos(theta) + 2*sin(theta)', '1 + 0.95*cos(theta)']) {
      const domain = await pipeline.domain({ polar });
      expect(domain.toPolynomials()[0].degree).toBe(2);
      expect(domain.quality.distortion).toBeCloseTo(1, 8);
    }
  });

  it.each([
    [{ polar: '1/sqrt(cos(theta)^2/100 + sin(theta)^2)' }, 10 * PI],
    [{ curve: ['1000*cos(t) + sin(t)', '1000*cos(t) - sin(t)'] }, 2000 * PI],
    [curve((t) => ellipse(t + sin(t))), 2 * PI],
  ])('is linear for an ellipse, however it is given: %#', async (spec, area) => {
    const domain = await pipeline.domain(spec);
    expect(domain.toPolynomials()[0].degree).toBe(1);
    expect(domain.measure / area).toBeCloseTo(1, 11);
  });

  const bent = (radius, angle) => (t) => [radius(t) * cos(angle * sin(t)), radius(t) * sin(angle * sin(t))];
  it.each([
    ['a thin C', bent((t) => 1 + 0.1 * cos(t), 2.9)],
    ['a spiral', bent((t) => 1.5 + 0.7 * sin(t) + 0.25 * cos(t), 5)],
    ['a snake', (t) => [3 * cos(t), 0.3 * sin(t) + sin(6 * cos(t))]],
    ['a dumbbell', (t) => [2 * cos(t), sin(t) * (0.08 + cos(t) ** 2)]],
    ['a deep star', radial((t) => 1 + 0.4 * cos(8 * t))],
  ])('is one-to-one for %s', async (_, shape) => {
    const domain = await pipeline.domain(curve(shape));
    expect(domain.quality.minDeterminant).toBeGreaterThan(0);
    expect(distanceToBoundary(domain, along(shape, 37))).toBeLessThan(1e-10);
  });

  it('is one-to-one for snakes, on which rounding changes the course of the optimiser', async () => {
    for (const width of [0.3, 0.3 + 3e-9, 0.3 + 6e-9]) {
      const domain = await pipeline.domain({ curve: ['3*cos(t)', `${width}*sin(t) + sin(6*cos(t))`] });
      expect(domain.quality.minDeterminant).toBeGreaterThan(0);
    }
  });
});

describe('boundaryError', () => {
  const superellipse = radial((t) => (abs(cos(t)) ** 3 + abs(sin(t)) ** 3) ** (-1 / 3));
  const square = radial((t) => 1 / Math.max(abs(cos(t)), abs(sin(t))));
  const spike = radial((t) => 1 + 0.02 * exp(-2e4 * (t - PI / 2) ** 2));
  it.each([
    ['a starfish at a loose tolerance', starfish, 1e-3],
    ['a superellipse', superellipse, 1e-10],
    ['a square', square, 1e-8],
    ['a spike', spike, 1e-8],
    ['a ripple that even samples miss', radial((t) => 1 + 1e-6 * sin(2048 * t + 0.01)), 1e-8],
  ])('covers the distance to %s', async (_, shape, tolerance) => {
    const domain = await pipeline.domain(curve(shape), { tolerance });
    const distance = distanceToBoundary(domain, [...along(shape, 8), ...along(shape, 53)]);
    expect(distance).toBeLessThan(1.2 * domain.boundaryError);
    expect(distance).toBeGreaterThan(domain.boundaryError / 30);
  });
});

describe('an outline that is not smooth', () => {
  // From the double sine series for the square of side 2.
  const CENTRE = 0.2946854131260553;

  it('has its corners named, and an estimate that covers the error', async () => {
    const u = await torsion({ polar: '1 / max(abs(cos(theta)), abs(sin(theta)))' });
    expect(u.status).toBe('unresolved');
    expect(u.warnings.find(({ code }) => code === 'corners').message).toMatch(
      /4 corners: \(1, 1\) of 90 degrees, \(-1, 1\) .*\(-1, -1\) .*\(1, -1\) .*accuracy of about/,
    );
    expect(abs(u.at([0, 0]) / CENTRE - 1)).toBeLessThan(u.errorEstimate);
    expect(u.errorEstimate).toBeLessThan(5e-3);
  });

  it('has a corner where its ends meet, or where its parameter rests', async () => {
    const drop = await pipeline.domain({ curve: ['2*sin(t/2)', 'sin(t)'] });
    expect(drop.warnings[0].message).toMatch(/a corner: \(0, 0\) of 90 degrees/);
    const sides = polygon(
      [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
      1,
    );
    const eased = await pipeline.domain(
      curve((t) => {
        const [side, share] = [Math.floor((2 * t) / PI), sin(t % (PI / 2)) ** 2];
        return sides[side % 4].map((x, axis) => x + share * (sides[(side + 1) % 4][axis] - x));
      }),
    );
    expect(eased.warnings[0].message).toMatch(/4 corners/);
  });

  it('is mapped even with a cusp that points inwards', async () => {
    const heart = (t) => [16 * sin(t) ** 3, 13 * cos(t) - 5 * cos(2 * t) - 2 * cos(3 * t) - cos(4 * t)];
    const domain = await pipeline.domain(curve(heart));
    expect(domain.warnings[0].message).toMatch(/2 corners: .*\(0, 5\)/);
    expect(distanceToBoundary(domain, along(heart, 16))).toBeLessThan(domain.boundaryError);
  });

  it('is said to be rough only if that matters at the tolerance', async () => {
    const spec = { polar: '(abs(cos(theta))^3 + abs(sin(theta))^3)^(-1/3)' };
    expect(codes(await pipeline.domain(spec, { tolerance: 1e-11 }))).toEqual(['rough-outline']);
    expect(codes(await pipeline.domain(spec, { tolerance: 1e-5 }))).toEqual([]);
  });
});

describe('refusals', () => {
  it.each([
    [{ curve: ['sin(2*t)', 'sin(t)'] }, /crosses itself at \(0, 0\), for t = .* and t = /],
    [
      { curve: ['(1 + 2*cos(t))*cos(t)', '(1 + 2*cos(t))*sin(t)'] },
      /crosses itself at \(0, 0\), for t = 2.09\d and t = 4.18/,
    ],
    [{ curve: ['cos(2*t)', 'sin(2*t)'] }, /once round/],
    [{ curve: ['cos(t)', '2*cos(t)'] }, /crosses itself|no area/],
    [
      { curve: ['cos(0.9*t)', 'sin(0.9*t)'] },
      /does not close: it starts at \(1, 0\).*ends at \(0.809, -0.5878\)/,
    ],
    [{ polar: '1 + theta' }, /does not close/],
    [{ polar: ({ theta }) => (theta > 1 && theta < 2 ? 2 : 1) }, /at theta = 1 it jumps/],
    [{ polar: '1 + 2*cos(theta)' }, /must be positive, but it is -1 at theta = 3.1416/],
    [{ polar: '1 + cos(theta)' }, /must be positive/],
    [{ polar: 'sqrt(cos(theta))' }, /NaN at theta = 1.57/],
    [{ polar: '1 + x' }, /x/],
    [{ curve: [1, 2] }, /single point/],
    [{ curve: ['cos(t)'] }, /2 expressions in t.*has 1/],
    [{ curve: 'cos(t)' }, /list of 2 expressions/],
  ])('%j', async (domain, message) => {
    const error = await refusal(domain);
    expect(error.name).toBe('EllipsaError');
    expect(error.message).toMatch(message);
    expect(error.path.slice(0, 2)).toEqual(['domain', Object.keys(domain)[0]]);
  });
});
