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
  expect(bandwidth('tanh(u) / (1 + u^2)')).toEqual({ known: 0, complete: true });
  for (const text of ['cos(pi*x*y) / (1 + u^2)', 'log(3 + x) / (2 + y^2)', 'exp(-1e9 * (x - 5)^2)']) {
    expect(bandwidth(text).complete).toBe(true);
    expect(bandwidth(text).known).toBeLessThan(12);
  }
  for (const text of ['abs(x)', 'exp(u*x)', '1 / x', 'sqrt(1e-9 + x^2)', 'max(x, 0)', '1 / cosh(900*x)']) {
    expect(bandwidth(text).complete).toBe(false);
  }
});

it('keeps what it knows of a narrow part beside one that it cannot judge', () => {
  const peak = 'exp(-1e6 * ((x - 0.3)^2 + y^2))';
  expect(bandwidth(peak).known).toBeGreaterThan(1000);
  expect(bandwidth(`${peak} + tanh(x)`)).toEqual({ known: bandwidth(peak).known, complete: false });
});
