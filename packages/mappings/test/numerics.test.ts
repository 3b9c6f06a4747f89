import { describe, expect, it } from 'vitest';
import { distortion } from '../src/interior/distortion.js';
import { descend } from '../src/interior/lbfgs.js';
import { findCrossing } from '../src/plane/crossing.js';
import {
  analyticPart,
  antiderivative,
  derivative,
  evenParameters,
  expand,
  interpolate,
  sample,
  withDegree,
} from '../src/plane/series.js';
import { tabulate } from '../src/plane/table.js';
import { random } from './shapes.js';

const next = random(11);
const numbers = (count) => Float64Array.from({ length: count }, () => 2 * next() - 1);

function expectClose(found, expected, digits) {
  found.forEach((values, axis) => values.forEach((x, i) => expect(x).toBeCloseTo(expected[axis][i], digits)));
}

describe('Fourier series', () => {
  const series = [numbers(11), numbers(11)];

  it('sample as they sum, and are recovered from their samples', () => {
    const { position, velocity } = expand(series, evenParameters(32));
    expectClose(sample(series, 32), position, 13);
    expectClose(sample(derivative(series), 32), velocity, 12);
    expectClose(interpolate(position), withDegree(series, 15), 13);
    expectClose(derivative(antiderivative(derivative(series))), derivative(series), 13);
  });

  it('split off their terms in e^(imt) with m > 0', () => {
    // i e^(it) + e^(-it) + 5
    const mixed = [Float64Array.of(5, 1, -1), Float64Array.of(0, 1, -1)];
    expectClose(
      analyticPart(mixed),
      [
        [0, 0, -1],
        [0, 1, 0],
      ],
      15,
    );
  });

  it('are tabulated closely at any angle', () => {
    const angles = numbers(20).map((x) => 9 * x);
    expectClose(tabulate(series)(angles).position, expand(series, angles).position, 8);
  });
});

describe.each([2, 3])('the distortion in %i dimensions', (dimension) => {
  const at = (entries) => {
    const jacobian = Array.from({ length: dimension }, (_, i) =>
      Array.from({ length: dimension }, (_, j) => Float64Array.of(entries[i * dimension + j])),
    );
    return {
      ...distortion(jacobian, Float64Array.of(1), 0.5),
      slopes: jacobian.flat().map(([slope]) => slope),
    };
  };

  it('has the gradient that it reports, folded or not', () => {
    for (let trial = 0; trial < 6; trial++) {
      const entries = numbers(dimension ** 2);
      const { slopes, energy } = at(entries);
      slopes.forEach((slope, k) => {
        const [less, more] = [-1e-6, 1e-6].map((by) => at(entries.with(k, entries[k] + by)).energy);
        expect((more - less) / 2e-6 / energy).toBeCloseTo(slope / energy, 6);
      });
    }
  });
});

it("L-BFGS finds the minimum of Rosenbrock's function", () => {
  const x = Float64Array.of(-1.2, 1);
  const objective = ([a, b], gradient) => {
    gradient.set([2 * (a - 1) - 400 * a * (b - a * a), 200 * (b - a * a)]);
    return (1 - a) ** 2 + 100 * (b - a * a) ** 2;
  };
  expect([...descend(objective, x, 1e-16)].at(-1)).toBeLessThan(1e-12);
});

it('finds a crossing exactly when a search of all pairs does', () => {
  const seen = new Set();
  for (let trial = 0; trial < 200; trial++) {
    const [x, y] = [numbers(5 + (trial % 3)), numbers(5 + (trial % 3))];
    const after = (i) => (i + 1) % x.length;
    const side = (a, c) => (x[after(a)] - x[a]) * (y[c] - y[a]) - (y[after(a)] - y[a]) * (x[c] - x[a]);
    const straddles = (a, c) => side(a, c) * side(a, after(c)) < 0;
    const crosses = x.some((_, a) => x.some((_, c) => straddles(a, c) && straddles(c, a)));
    expect(findCrossing([x, y]) !== undefined).toBe(crosses);
    seen.add(crosses);
  }
  expect(seen.size).toBe(2);
});
