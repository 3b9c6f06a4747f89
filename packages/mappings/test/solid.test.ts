import { describe, expect, it } from 'vitest';
import { codes, pipeline, refusal, torsion } from './shapes.js';

const { abs, cos, sin, PI } = Math;

describe('a solid from its surface', () => {
  it('unfolds a lobed solid', async () => {
    const u = await torsion({ spherical: '2 + 0.4*cos(2*phi)*sin(theta)^2*(7*cos(theta)^2 - 1)' }, 1e-4);
    expect([u.status, ...codes(u)]).toEqual(['converged']);
    // From an independent Galerkin solver in NumPy.
    expect(abs(u.at([-0.71, 0.887, 1.064]) - 0.18299308178930476)).toBeLessThan(1e-4);
  });

  it('stays on the surface when its parametrisation slides', async () => {
    const radius = (theta, phi) => 2 + 0.4 * cos(2 * phi) * sin(theta) ** 2 * (7 * cos(theta) ** 2 - 1);
    const domain = await pipeline.domain({ spherical: ({ theta, phi }) => radius(theta, phi) });
    const turns = Float64Array.from({ length: 200 }, (_, i) => i);
    const [x, y, z] = domain.map([
      turns.map((t) => sin(t) * cos(t * t)),
      turns.map((t) => sin(t) * sin(t * t)),
      turns.map(cos),
    ]);
    const misses = x.map((_, p) => {
      const length = Math.hypot(x[p], y[p], z[p]);
      return abs(length - radius(Math.acos(z[p] / length), Math.atan2(y[p], x[p])));
    });
    expect(domain.toPolynomials()[0].degree).toBeGreaterThan(12);
    expect(Math.max(...misses)).toBeLessThan(2 * domain.boundaryError);
    expect(domain.boundaryError).toBeLessThan(1e-9);
  });

  it.each([
    ['by its radius', { spherical: '1/sqrt(sin(theta)^2 + cos(theta)^2/25)' }, 1, 0],
    [
      'mirrored, tiny and off centre',
      { surface: ['1e-9*(7 - x)', '1e-9*(7 + y)', '1e-9*(7 + 5*z)'] },
      1e-9,
      7e-9,
    ],
    [
      'unevenly',
      { surface: ({ x, y, z }) => [0.8 * x, 0.8 * y, 5 * (z + 0.6)].map((v) => v / (1 + 0.6 * z)) },
      1,
      0,
    ],
  ])('solves on a 1 x 1 x 5 ellipsoid given %s', async (_, domain, size, centre) => {
    const u = await torsion(domain, 1e-6);
    expect(u.status).toBe('converged');
    expect(u.at([centre, centre, centre]) / size ** 2).toBeCloseTo(1 / 4.08, 6);
  });

  it('maps a solid that is not star-shaped', async () => {
    const domain = await pipeline.domain(
      { surface: ['(1 + 0.4*x)*cos(2*z)', '(1 + 0.4*x)*sin(2*z)', '0.4*y'] },
      { tolerance: 1e-5 },
    );
    expect(domain.measure).toBeCloseTo((0.32 * 4 * PI) / 3, 6);
    expect(domain.contains([0, 0, 0])).toBe(false);
  });

  it('warns of edges, and counts them in the error', async () => {
    const spherical = '1 / max(abs(cos(theta)), abs(sin(theta)*cos(phi)), abs(sin(theta)*sin(phi)))';
    const cube = await pipeline.domain({ spherical });
    expect(cube.warnings[0].message).toMatch(/a corner, an edge or a sharp bend near/);
    const diagonal = Float64Array.of(Math.sqrt(1 / 3));
    const corner = cube.map([diagonal, diagonal, diagonal]).map(([x]) => x - 1);
    expect(Math.hypot(...corner)).toBeLessThan(cube.boundaryError);
  });
});

describe('refusals', () => {
  it.each([
    [{ spherical: '0.5 + cos(theta)' }, /must be positive, but it is -0.\d+ at theta = 3/],
    [{ spherical: '1 + 0.3*cos(phi)' }, /does not close.*theta = 0.*pole/],
    [{ spherical: '1 + 0.1*phi*sin(theta)' }, /does not close.*repeat after 2 pi/],
    [{ surface: ['x', 'y', 'z*(x^2 + y^2 - 0.3)'] }, /crosses itself near/],
    [{ surface: ['x', 'y', 'x + y'] }, /no volume/],
    [{ surface: ['x', 'y', 'sqrt(z)'] }, /NaN at x = /],
    [{ surface: ['x', 'y'] }, /3 expressions.*has 2/],
  ])('%j', async (domain, message) => {
    const error = await refusal(domain);
    expect(error.name).toBe('EllipsaError');
    expect(error.message).toMatch(message);
  });
});
