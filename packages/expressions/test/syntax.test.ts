import { describe, expect, test } from 'vitest';
import { compile, errorOf, slopeAt, valueAt } from './evaluate.js';

const [x, y, u] = [0.3, 0.7, 1.9];
const { PI, E, sin, exp, sqrt } = Math;

test.each([
  ['-x^2', -(x * x)],
  ['2^3^2', 512],
  ['2^-x*3', 2 ** -x * 3],
  ['1 - x - y', 1 - x - y],
  ['8/4/2', 1],
  ['x**2 + x.^3 .* y ./ u', x ** 2 + (x ** 3 * y) / u],
  ['2.^x + 1.*y', 2 ** x + y],
  [
    'ln(u) + Sin(x) + ARCTAN(y) + arcosh(u) + arsinh(x)',
    Math.log(u) + sin(x) + Math.atan(y) + Math.acosh(u) + Math.asinh(x),
  ],
  ['2πx − y', 2 * PI * x - y],
  ['2x + 2 pi + 3(x + 1)(y - 1) + x y', 2 * x + 2 * PI + 3 * (x + 1) * (y - 1) + x * y],
  ['3x^2 y', 3 * x * x * y],
  ['x·y × u ÷ 2', (x * y * u) / 2],
  ['-x²y + u⁻¹', -x * x * y + 1 / u],
  ['Math.sin(Math.PI*x) + np.exp(y) + Math.E', sin(PI * x) + exp(y) + E],
  ['1d-3 + 1.5D+2 + 1E−2 + .5 + 5.', 155.511],
  ['2e + 2e-x + 2exp(x)', 4 * E - x + 2 * exp(x)],
  ['Exp[-x] * e^{2y}', exp(2 * y - x)],
  ['√2 + 2√(x + y)', sqrt(2) + 2],
  ['x\u00a0+\r\n\ty\u200b', 1],
  ['sin (x)cos(y)', sin(x) * Math.cos(y)],
  ['max(x, u, y) + min(1,5) + hypot(2, 3, 6) + mod(-1, 3)', u + 10],
])('reads %s', (text, expected) => {
  expect(valueAt(text, { x, y, u })).toBeCloseTo(expected, 12);
});

test.each([
  ['1 + coss(x)', 'coss', /Did you mean "cos"/],
  ['frobnicate(x)', 'frobnicate', /The functions are abs, /],
  ['sin x', 'sin', /parentheses, as in sin\(x\)/],
  ['sin 2x', 'sin', /parentheses/],
  ['2*sin', 'sin', /parentheses/],
  ['sin^2(x)', 'sin', /sin\(x\)\^2/],
  ['sinx', 'sinx', /"sin\(x\)"/],
  ['xy', 'xy', /"x\*y"/],
  ['x2', 'x2', /"x\^2"/],
  ['X + 1', 'X', /Did you mean "x"/],
  ['1,5*x', ',', /decimals with a point/],
  ['sin(1,5)', 'sin(1,5)', /takes 1 argument, but has 2. Decimals/],
  ['log(x, 2)', 'log(x, 2)', /log\(x\)\/log\(base\)/],
  ['max()', 'max()', /2 or more/],
  ['1/2x', 'x', /ambiguous/],
  ['e^2x', 'x', /ambiguous/],
  ['√2x', 'x', /ambiguous/],
  ['u(1 - u)', 'u', /write u\*\(/],
  ['x[0]', 'x', /x, y and z/],
  ['1 000', '000', /operator/],
  ['(x + 1', '(', /never closed/],
  ['x + 1)', ')', /closes no bracket/],
  ['(x]', ']', /Expected "\)"/],
  ['x +* y', '*', /after "\+"/],
  ['x +', '', /ends/],
  [' ', '', /empty/],
  ['|x|', '|', /abs/],
  ['x > 0', '>', /step/],
  ['f = 1', '=', /right-hand side/],
  ['\\sin(x)', '\\', /LaTeX/],
  ['“x”', '“', /quotation/],
  ['x\u0007', '\u0007', /U\+0007/],
  ['1e999', '1e999', /too large/],
  ['x + z', 'z', /only in three dimensions.*x, y, u/],
  ['0*nx', 'nx', /boundary data/],
  ['r^2', 'r', /hypot\(x, y\)/],
  ['process.exit(1)', '.', /Unexpected/],
  ['constructor', 'constructor', /Unknown name/],
  ['__proto__(1)', '__proto__', /Unknown function/],
])('refuses %s', (text, culprit, message) => {
  const { span, reason, path } = errorOf(text);
  expect(reason).toMatch(message);
  expect(text.slice(span.start, span.end)).toBe(culprit);
  expect(path).toEqual(['equation', 'f']);
});

describe('names', () => {
  test('definitions use parameters, variables and earlier definitions', () => {
    const options = { parameters: { k: 3 }, let: { p: 'k*x', q: 2, t: 'p^q', w: 't + u', v: 'w*w' } };
    expect(valueAt('v', { x, u }, options)).toBeCloseTo((9 * x * x + u) ** 2, 13);
    expect(compile('v', options).variables).toEqual(['x', 'u']);
  });

  test('a definition fails only where it is used without its variable', () => {
    const options = { let: { flux: '2*nx', g: 'flux + 1' } };
    expect(valueAt('x', { x }, options)).toBe(x);
    expect(valueAt('g', { nx: 1 }, { ...options, variables: ['nx'] })).toBe(3);
    expect(errorOf('g', options)).toMatchObject({ path: ['let', 'flux'], span: { start: 2, end: 4 } });
    expect(errorOf('g', options).reason).toContain('equation.f uses');
  });

  test("an outline's variable hides a definition, unless that is computed from it", () => {
    const options = { let: { theta: 'atan2(y, x)', radius: '2 + cos(θ)' } };
    expect(valueAt('radius', { theta: PI }, { ...options, variables: ['theta'] })).toBe(1);
    expect(valueAt('radius', { x: 1, y: 0 }, options)).toBe(3);
    expect(valueAt('t', { t: 2 }, { parameters: { t: 5 }, variables: ['t'] })).toBe(2);
    expect(valueAt('t', { t: 2 }, { let: { t: '3*t' }, variables: ['t'] })).toBe(6);
  });

  test('parameters hide constants and share names with functions, but do not hide the unknown', () => {
    expect(valueAt('e + z + j0*j0(0) + λ', {}, { parameters: { e: 1, z: 2, j0: 4, lambda: 8 } })).toBe(15);
    expect(errorOf('u', { let: { u: 'x' } }).reason).toMatch(/variable here.*"let"/);
    expect(errorOf('2d-1', { parameters: { d: 1 } }).reason).toMatch(/2e-1 or 2\*d-1/);
  });

  test("names of Object's members are just names", () => {
    const options = { parameters: JSON.parse('{"__proto__": 2}'), let: { constructor: '__proto__ + 1' } };
    expect(valueAt('constructor * __proto__', {}, options)).toBe(6);
  });

  test.each([
    [{ let: { a: 'b', b: '1' } }, /further down/],
    [{ let: { a: 'a + 1' } }, /by itself/],
    [{ let: { a: '1', b: '1 +' } }, /let.b: Expected/],
    [{ let: { 'a(x)': 'x' } }, /no arguments/],
    [{ let: { a: [1] } }, /let.a: Expected an expression/],
    [{ parameters: { 'a-b': 1 } }, /not a name/],
    [{ parameters: { a: 1 }, let: { a: '2' } }, /parameter too/],
  ])('refuses %j', (options, message) => {
    expect(errorOf('a', options).message).toMatch(message);
  });
});

describe('limits', () => {
  const chain = (length, next) =>
    Object.fromEntries(Array.from({ length }, (_, k) => [`a${k}`, k ? next(`a${k - 1}`) : 'x']));

  test('nesting ends at 200', () => {
    expect(valueAt(`${'('.repeat(200)}x${')'.repeat(200)}`, { x })).toBe(x);
    for (const opening of ['(', '-', '2^', 'sin(', '√'])
      expect(errorOf(`${opening.repeat(201)}x`).code).toBe('limit');
  });

  test('long sums and long chains need no stack', () => {
    expect(slopeAt(Array(30_000).fill('x*u').join(' + '), 'u', { x: 2, u })).toBe(60_000);
    expect(valueAt('a19999', { x: 1 }, { let: chain(20_000, (a) => `${a} + 1`) })).toBe(20_000);
  });

  test('doubling chains and endless text are refused', () => {
    expect(valueAt('a15', { x: 1 }, { let: chain(16, (a) => `${a} + ${a}`) })).toBe(2 ** 15);
    expect(errorOf('a59', { let: chain(60, (a) => `${a} + ${a}`) }).code).toBe('limit');
    expect(errorOf('x+'.repeat(300_000)).code).toBe('limit');
  });
});
