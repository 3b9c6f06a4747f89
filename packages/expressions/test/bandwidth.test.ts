import { expect, it } from 'vitest';
import { createScope } from '../src/scope.js';

const compile = (text) => createScope({}, {}).compile(text, ['x', 'y', 'u'], []);
const bandwidth = (text) => compile(text).bandwidth({ x: [-1, 1], y: [-1, 1] });

it.each([
  ['3 + sqrt(2)', 0],
  ['x - y + x^2/2', 2],
  ['(x*y)^40 * exp(1)', 80],
  ['x / y', undefined],
  ['abs(x)', undefined],
  ['2^x', undefined],
  ['x^1.5', undefined],
])('gives %s the degree %s', (text, degree) => expect(compile(text).degree).toBe(degree));

it('tells gentle formulas from narrow ones, and from those that it cannot judge', () => {
  expect(bandwidth('tanh(u) / (1 + u^2)')).toBe(0);
  for (const text of ['cos(pi*x*y) / (1 + u^2)', 'log(3 + x) / (2 + y^2)'])
    expect(bandwidth(text)).toBeLessThan(12);
  expect(bandwidth('1 + exp(-1e6 * ((x - 0.3)^2 + y^2))')).toBeGreaterThan(1000);
  expect(bandwidth('1 + exp(-1e6 * ((x - 0.3)^2 + y^2))')).toBeLessThan(Infinity);
  for (const text of ['abs(x)', 'exp(u*x)', '1 / x', 'sqrt(1e-9 + x^2)', 'max(x, 0)', '1 / cosh(900*x)']) {
    expect(bandwidth(text)).toBe(Infinity);
  }
});
