import { EllipsaError } from '@ellipsa/core';
import fc from 'fast-check';
import * as math from 'mathjs/number';
import { expect, test } from 'vitest';
import { compile, slopeAt, valueAt } from './evaluate.js';

// Operators are joined without brackets, so that precedence and associativity are what is compared.
const { expression } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'depth' },
    fc.constantFrom('x', 'y', 'u', 'u', 'pi', 'e', '2', '3', '0.5', '1.25e-1', '.75'),
    tie('expression').map((inner) => `(${inner})`),
    fc
      .tuple(
        fc.constantFrom('sin', 'cos', 'tanh', 'exp', 'atan', 'sqrt', 'log', 'asinh', 'sech'),
        tie('expression'),
      )
      .map(([name, inner]) => `${name}(${inner})`),
  ),
  signed: fc.tuple(fc.constantFrom('', '', '', '-'), tie('atom')).map((parts) => parts.join('')),
  expression: fc
    .tuple(
      tie('signed'),
      fc.array(fc.tuple(fc.constantFrom('+', ' - ', '*', ' / ', '^'), tie('signed')), { maxLength: 3 }),
    )
    .map((parts) => parts.flat(2).join('')),
}));
const coordinate = fc.integer({ min: 100, max: 1900 }).map((k) => k / 1009);
const points = fc.record({ x: coordinate, y: coordinate, u: coordinate });

/** Compares where mathjs gives a finite value that a change in the last digits of the input does not upset. */
function compareWithMathjs(numRuns, reference, ours) {
  let compared = 0;
  const property = fc.property(expression, points, (text, { x, y, u }) => {
    const tree = math.parse(text);
    const ordinary = (node) =>
      !node.isOperatorNode && !node.isFunctionNode ? true : Math.abs(node.evaluate({ x, y, u })) < 1e4;
    if (tree.filter((node) => !ordinary(node)).length) return;
    const code = reference(tree).compile();
    const expected = code.evaluate({ x, y, u });
    const nudged = code.evaluate({ x: x * (1 + 1e-13), y: y * (1 - 2e-13), u: u * (1 + 3e-13) });
    const scale = Math.max(1, Math.abs(expected));
    if (!(Math.abs(nudged - expected) < 1e-10 * scale)) return;
    compared++;
    expect(Math.abs(ours(text, { x, y, u }) - expected)).toBeLessThan(1e-10 * scale);
  });
  fc.assert(property, { seed: 1, numRuns });
  expect(compared).toBeGreaterThan(numRuns / 3);
}

test('values agree with mathjs', () => {
  compareWithMathjs(1500, (tree) => tree, valueAt);
});

test('derivatives agree with mathjs', () => {
  compareWithMathjs(
    600,
    (tree) => math.derivative(tree, 'u', { simplify: false }),
    (text, point) => slopeAt(text, 'u', point),
  );
});

test('any text compiles or gets an error that points into it', () => {
  const pieces = fc.constantFrom(
    ...'x u 2 1e . , ( ) [ } + - * / ^ ** ² √ π sin max e d = Math.'.split(' '),
    ' ',
  );
  const texts = fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: 'binary' }));
  const property = fc.property(texts, (text) => {
    try {
      compile(text);
    } catch (error) {
      expect(error).toBeInstanceOf(EllipsaError);
      expect(error.span.start).toBeLessThanOrEqual(text.length);
      return;
    }
    expect(slopeAt(text, 'u', { x: 1, y: 2, u: 3 })).toBeTypeOf('number');
  });
  fc.assert(property, { seed: 2, numRuns: 5000 });
});
