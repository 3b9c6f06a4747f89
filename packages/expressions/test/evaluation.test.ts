import { expect, test, vi } from 'vitest';
import { findFunction, FUNCTION_NAMES } from '../src/algebra/functions.js';
import { compile, slopeAt, valueAt } from './evaluate.js';

test.each(FUNCTION_NAMES)('the derivative of %s matches a difference quotient', (name) => {
  const text = findFunction(name).arity === 1 ? `${name}(0.9*u)` : `${name}(0.9*u, 1 - u^2)`;
  for (const u of name === 'acosh' ? [1.3, 2.1] : [0.3, 0.83]) {
    const at = (steps) => valueAt(text, { u: u + steps * 1e-4 });
    expect(slopeAt(text, 'u', { u })).toBeCloseTo((8 * (at(1) - at(-1)) - at(2) + at(-2)) / 12e-4, 8);
  }
});

test.each([
  ['k*sqrt(u)', 0, 0],
  ['u*sqrt(u)', 0, 0],
  ['u^1.5', 0, 0],
  ['u^2.3', 0, 0],
  ['sqrt(max(u, 0))', -1, 0],
  ['abs(u)^0.7*u', 0, 0],
  ['1/(1 + exp(u))', 1000, 0],
  ['(u - 1)^41', 0, 41],
  ['j1(u)', 0, 0.5],
  ['sqrt(u)', 0, Infinity],
])('the slope of %s at %d is %d', (text, u, slope) => {
  expect(slopeAt(text, 'u', { u }, { parameters: { k: 0 } }) + 0).toBe(slope);
});

test('a term switched off by a parameter reads no variable', () => {
  expect(compile('x + k*sqrt(u)', { parameters: { k: 0 } }).variables).toEqual(['x']);
});

// From SciPy's scipy.special.
test.each([
  ['erf(1e-09)', 1.1283791670955127e-9],
  ['erf(-0.5)', -0.5204998778130465],
  ['erf(1.99)', 0.995111413199617],
  ['erf(2.5)', 0.999593047982555],
  ['erfc(-1)', 1.8427007929497148],
  ['erfc(1.5)', 0.03389485352468927],
  ['erfc(2)', 0.004677734981047266],
  ['erfc(9)', 4.137031746513811e-37],
  ['j0(1)', 0.7651976865579665],
  ['j0(24.9)', 0.08324596835301536],
  ['j0(25.1)', 0.10827567149994938],
  ['j0(100)', 0.01998585030422333],
  ['j1(1e-09)', 5.000000000000001e-10],
  ['j1(-3)', -0.33905895852593654],
  ['j1(24.9)', -0.1348556995314088],
  ['j1(-26)', -0.01504573058691597],
])('%s is right to rounding', (text, expected) => {
  expect(Math.abs(valueAt(text) / expected - 1)).toBeLessThan(1e-13);
});

test('any split into fixed and varying gives the pointwise values, across blocks', () => {
  const count = 1300;
  const column = (scale) => Float64Array.from({ length: count }, (_, p) => Math.sin(scale * p));
  const all = { x: column(1), y: column(2), u: column(3) };
  const formula = compile('cos(pi*x*y)/(1 + u^2) + exp(x)*u*(y - u) - 2^y');
  for (const names of [[], ['x'], ['x', 'y'], ['u'], ['x', 'y', 'u']]) {
    const bound = formula.bind(count, Object.fromEntries(names.map((name) => [name, all[name]])));
    const [slope, value] = [bound.derivative('u', all), bound.value(all)];
    for (let p = 0; p < count; p += 7) {
      const [x, y, u] = [all.x[p], all.y[p], all.u[p]];
      const c = Math.cos(Math.PI * x * y);
      expect(value[p]).toBeCloseTo(c / (1 + u * u) + Math.exp(x) * u * (y - u) - 2 ** y, 13);
      expect(slope[p]).toBeCloseTo((-2 * u * c) / (1 + u * u) ** 2 + Math.exp(x) * (y - 2 * u), 13);
    }
  }
});

test('more live values than the scratch memory holds', () => {
  const terms = Array.from({ length: 3000 }, (_, k) => `(u + ${k + 1})`);
  const u = Float64Array.from({ length: 40 }, (_, p) => p);
  const value = compile(`(${terms.join('+')}) + (${terms.reverse().join('+')})`)
    .bind(40, {})
    .value({ u });
  expect(value).toEqual(u.map((p) => 6000 * p + 3000 * 3001));
});

test('fixed parts are computed once for the value and the derivative', () => {
  const bound = compile('cos(x)*u^2').bind(3, { x: Float64Array.of(1, 2, 3) });
  const cos = vi.spyOn(Math, 'cos');
  for (const u of [new Float64Array(3), Float64Array.of(4, 5, 6)]) {
    bound.value({ u });
    bound.derivative('u', { u });
  }
  const calls = cos.mock.calls.length;
  cos.mockRestore();
  expect(calls).toBe(3);
});

test.each(['u', '2*u'])('results of %s outlive later calls and changes to the input', (text) => {
  const bound = compile(text).bind(1, {});
  const u = Float64Array.of(0);
  const first = bound.value({ u });
  u[0] = 1;
  expect([bound.value({ u })[0] > 0, first[0]]).toEqual([true, 0]);
});
