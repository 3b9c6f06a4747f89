import { describe, expect, it } from 'vitest';
import { codes, pipeline, refusal, torsion } from './shapes.js';

const PLANAR = { map: ['x - y + 0.95*x^2', 'x + y'] };

describe('improved', () => {
  it("gives the paper's planar domain a degree 2 map that agrees with Phi on the boundary", async () => {
    const [given, better] = await Promise.all(
      [PLANAR, { improved: { domain: PLANAR, degree: 2 } }].map((spec) => pipeline.domain(spec)),
    );
    const angles = Float64Array.of(0, 1, 2, 3, 4, 5, 6);
    const circle = [angles.map(Math.cos), angles.map(Math.sin)];
    const expected = given.map(circle);
    better
      .map(circle)
      .forEach((values, axis) => values.forEach((x, p) => expect(x).toBeCloseTo(expected[axis][p], 13)));
    expect(better.toPolynomials()[0].degree).toBe(2);
    expect(better.quality.distortion).toBeLessThan(given.quality.distortion / 5);
  });

  it.each([
    [
      'a swirled disk',
      { map: ['x*cos(x^2 + y^2) - y*sin(x^2 + y^2)', 'x*sin(x^2 + y^2) + y*cos(x^2 + y^2)'] },
      1 / 4,
    ],
    ['a squeezed ball', { map: ['x + 0.4*(1 - x^2 - y^2 - z^2)', 'y', 'z'] }, 1 / 6],
  ])('undoes %s', async (_, domain, centre) => {
    const u = await torsion({ improved: { domain } });
    expect(u.domain.quality.distortion).toBeCloseTo(1, 6);
    expect(u.max()).toBeCloseTo(centre, 9);
  });

  it('takes a built domain, and keeps what is known of it', async () => {
    const square = await pipeline.domain({ polar: '1 / max(abs(cos(theta)), abs(sin(theta)))' });
    const better = await pipeline.domain({ improved: { domain: square } });
    expect(codes(better)).toEqual(['corners']);
    expect(better.boundaryError).toBeGreaterThanOrEqual(square.boundaryError);
  });

  it('says so when the degree is too low for the boundary', async () => {
    const u = await torsion({ improved: { domain: { polar: '1 + 0.01*cos(4*theta)' }, degree: 2 } });
    expect(u.status).toBe('unresolved');
    expect(codes(u)).toContain('map-degree');
    expect(u.domain.boundaryError).toBeGreaterThan(0.0099);
  });

  it.each([
    [{}, /Give the domain/],
    [{ domain: PLANAR, degree: 1.5 }, /improved.degree: .*whole number/],
    [{ domain: PLANAR, degre: 2 }, /degree/],
    [{ domain: { disk: -1 } }, /improved.domain.disk: /],
  ])('refuses %j', async (improved, message) => {
    expect((await refusal({ improved })).message).toMatch(message);
  });
});
