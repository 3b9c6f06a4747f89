import { describe, expect, it } from 'vitest';
import { pipeline, refusal } from './shapes.js';

const { PI } = Math;

describe('explicit domains', () => {
  it.each([
    [{ disk: 2 }, 4 * PI],
    [{ ellipse: [2, '1/4'] }, PI / 2],
    [{ ball: 3 }, 36 * PI],
    [{ ellipsoid: [1, 2, 3] }, 8 * PI],
    [{ map: ['y', 'x + y^2'] }, PI],
    [{ map: ({ x, y }) => [2 * x, y + Math.sin(x)] }, 2 * PI],
    [
      {
        map: {
          value: ['x', 'y + x^2'],
          jacobian: ({ x }) => [
            [1, 0],
            [2 * x, 1],
          ],
        },
      },
      PI,
    ],
    [{ map: ['x', 'y', '2*z + x*y'] }, (8 * PI) / 3],
  ])('%j has the right measure', async (spec, measure) => {
    expect((await pipeline.domain(spec)).measure).toBeCloseTo(measure, 11);
  });

  it.each([
    [{ disk: 0 }, /radius must be positive/],
    [{ ellipse: [1, 2, 3] }, /Did you mean "ellipsoid"/],
    [{ ellipsoid: [1, -2, 3] }, /ellipsoid\[1\]: .*positive/],
    [{ map: ['x'] }, /2 or 3 expressions/],
    [
      {
        map: {
          value: ['x', 'y + x^2'],
          jacobian: [
            [1, 0],
            ['x', 1],
          ],
        },
      },
      /does not match the map.*\[1\]\[0\]/,
    ],
  ])('%j is refused', async (spec, message) => {
    expect((await refusal(spec)).message).toMatch(message);
  });
});
