import { ridge } from '@ellipsa/bases-ridge';
import { zernike } from '@ellipsa/bases-zernike';
import { definePlugin } from '@ellipsa/core';
import { ballRule, nodesOf } from '@ellipsa/polar';
import { describe } from 'vitest';
import { basisSuite, mappingSuite, quadratureSuite } from '../src/index.js';
import { rejects, times } from './rejects.js';

describe('the basis suite', () => {
  const { evaluate, rotation } = ridge().create();
  const at3 = (change) => ({ evaluate: (n, points) => (n === 3 ? change(points) : evaluate(n, points)) });
  const each = (change) =>
    at3((points) => evaluate(3, points).map((field) => ({ ...field, ...change(field, points) })));
  const identity = zernike().create().change();
  const turned = (change) => ({ rotation: (d, n) => change(rotation(d, n)) });
  const doubled = each(({ values }) => ({ values: times(2, values) }));
  const singular = each(({ values }, [x]) => ({
    values: values.map((v, p) => (v * (1 - x[p])) / (1 - x[p])),
  }));
  const halved = { ...identity, inverse: (v) => times(0.5, v) };

  rejects(
    (change) => basisSuite(definePlugin('basis', 'mine', () => ({ dimensions: [2], evaluate, ...change }))),
    [
      [
        'a missing function',
        at3((at) => evaluate(3, at).slice(1)),
        'closed',
        /gives 3 functions, but there are 4/,
      ],
      ['plain arrays', each(({ values }) => ({ values: [...values] })), 'closed', /must be a Float64Array/],
      ['0 / 0 on the boundary', singular, 'closed', /evaluate\(3\)\[0\] .* not finite at \(1, 0\)/],
      [
        'a write to the points',
        at3((at) => evaluate(3, [at[0].fill(0), at[1]])),
        'closed',
        /writes to its argument/,
      ],
      ['bubbles that do not vanish', { evaluateVanishing: evaluate }, 'closed', /at \(1, 0\), not 0/],
      ['too high a degree', at3((at) => evaluate(4, at).slice(1)), 'spans', /no polynomial of degree 3/],
      [
        'a repeat',
        at3((at) => evaluate(3, at).with(2, evaluate(1, at)[0])),
        'spans',
        /\(3\)\[2\] is a linear comb/,
      ],
      [
        'swapped slopes',
        each(({ gradient }) => ({ gradient: gradient.toReversed() })),
        'gradients',
        /derivative by x/,
      ],
      ['a wrong norm', { ...doubled, orthonormal: true }, 'orthonormal', /over the ball is 4, not 1/],
      [
        'a wrong transpose',
        turned(({ apply }) => ({ apply, transpose: apply })),
        'adjoints',
        /not the adjoint/,
      ],
      ['a wrong inverse', { change: () => halved }, 'adjoints', /change.inverse does not undo change.apply/],
      [
        'the change of another basis',
        { change: () => identity },
        'fast path',
        /Check `change` against `evaluate`/,
      ],
      [
        'a change that loses modes',
        { change: () => ({ ...identity, apply: (v) => v.slice().fill(0, 3) }) },
        'converges',
        /the error is/,
      ],
    ],
  );
});

describe('the quadrature suite', () => {
  const nodes = (order) => nodesOf(ballRule(2, order));
  const scattered = (change) => ({
    rule: (_, order) => ({
      points: nodes(order).points,
      weights: nodes(order).weights,
      ...change(nodes(order)),
    }),
  });
  rejects(
    (change) =>
      quadratureSuite(
        definePlugin('quadrature', 'mine', () => ({ dimensions: [2], ...scattered(() => ({})), ...change })),
      ),
    [
      [
        'a node outside',
        scattered(({ points }) => ({ points: points.map((x) => times(2, x)) })),
        'nodes',
        /outside/,
      ],
      [
        'a negative weight',
        scattered(({ weights }) => ({ weights: weights.with(0, -1) })),
        'nodes',
        /weight -1/,
      ],
      [
        'a missing weight',
        scattered(({ weights }) => ({ weights: weights.slice(1) })),
        'nodes',
        /Float64Arrays of length/,
      ],
      [
        'weights that sum to 1',
        scattered(({ weights }) => ({ weights: times(1 / Math.PI, weights) })),
        'exact',
        /integrates 1 to 1, not 3.14159/,
      ],
      [
        'too low an order',
        { rule: (d, order) => ballRule(d, Math.max(1, order - 1)) },
        'exact',
        /order 3 integrates y\^4/,
      ],
      [
        'an order that stops growing',
        { rule: (d, order) => ballRule(d, Math.min(order, 4)) },
        'converges',
        /the error is/,
      ],
    ],
  );
});

describe('the mapping suite', () => {
  const shear = ([x, y]) => [x.map((value, p) => value + y[p] ** 2 / 2), y.slice()];
  const jacobian = ([x, y]) => {
    const [one, zero] = [x.map(() => 1), x.map(() => 0)];
    return [
      [one, y.slice()],
      [zero, one],
    ];
  };
  const transposed = (points) => [0, 1].map((i) => jacobian(points).map((row) => row[i]));
  const radial = (scale) => ({
    jacobian: undefined,
    evaluate: ([x, y]) => [x, y].map((axis) => axis.map((value, p) => value * scale(Math.hypot(x[p], y[p])))),
  });
  const kinked = {
    evaluate: ([x, y]) => [x.map((value, p) => value + Math.abs(y[p])), y.slice()],
    jacobian: ([x, y]) => jacobian([x, y.map(Math.sign)]),
  };
  const buffer = [new Float64Array(45), new Float64Array(45)];
  const reusing = (at) =>
    at[0].length === 45 ? shear(at).map((x, i) => (buffer[i].set(x), buffer[i])) : shear(at);

  rejects(
    ({ read = (spec, context) => context.number(spec), ...change }) =>
      mappingSuite(
        definePlugin('mapping', 'mine', () => ({
          build: (spec, context) => (
            read(spec, context),
            { dimension: 2, evaluate: shear, jacobian, ...change }
          ),
        })),
        { examples: [{ spec: 1, measure: Math.PI }] },
      ),
    [
      ['0 / 0 at the centre', radial((r) => Math.sin(r) / r), 'closed', /image of \(0, 0\) is not finite/],
      ['a buffer that is used again', { evaluate: reusing }, 'closed', /overwrites an earlier result/],
      [
        'a transposed Jacobian',
        { jacobian: transposed },
        'Jacobian',
        /jacobian\[0\]\[1\] is 0|jacobian\[1\]\[0\]/,
      ],
      ['too low a degree', { degree: 1 }, 'degree', /Coordinate 0 is no polynomial of degree 1/],
      ['a fold', radial((r) => 1 - 0.8 * r * r), 'one-to-one', /fold/],
      ['a huge boundary error', { boundaryError: 0.1 }, 'one-to-one', /boundaryError/],
      ['the wrong size', radial(() => 2), 'measure', /area is 12.56637061, not 3.141592654/],
      ['a kink', kinked, 'converges', /unresolved/],
      ['unchecked input', { read: () => undefined }, 'bad input', /accepts the value \{"misspelt":1\}/],
      ['a crash on bad input', { read: (spec) => spec.toFixed() }, 'bad input', /TypeError.*names no place/],
    ],
  );
});
