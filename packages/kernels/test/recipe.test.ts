import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compileRecipe, Layout, Sheet, Workspace } from '../src/index.js';
import { createMachine, plainMachine } from '../src/machine.js';
import { OPERATIONS } from '../src/script.js';

const COUNT = 600;
const PLANES = { x: 0, y: 1 };
const SPARE = [4, 5, 6, 7, 8, 9];
const FOREIGN = { atan: Math.atan, hypot: Math.hypot };
const ALL = { ...OPERATIONS, ...FOREIGN };

const constant = (value) => ({ kind: 'constant', operands: [], value });
const [x, y] = ['x', 'y'].map((name) => ({ kind: 'variable', operands: [], name }));
const operation = (kind, ...operands) => ({ kind, operands, compute: ALL[kind] });
const planeOf = ({ name }) => PLANES[name];

function valueOf(term, point) {
  if (!term.operands.length) return term.value ?? point[term.name];
  return ALL[term.kind](...term.operands.map((operand) => valueOf(operand, point)));
}

describe.each([
  ['WebAssembly', createMachine],
  ['the plain twin', plainMachine],
])('in %s', (_, machineOf) => {
  const layout = new Layout();
  const sheet = new Sheet(layout, 10, COUNT, 2);
  sheet.attach(new Workspace(layout, 2, { machine: machineOf(2 ** 16) }));
  const planes = sheet.planes([0, 1, 2, 3]);

  function each(kind, values) {
    planes[0].set(values);
    compileRecipe({ stored: new Map([[2, operation(kind, x)]]), planeOf })(sheet);
    return Array.from(planes[2].subarray(0, values.length));
  }

  test('a recipe stores and measures what its terms say, also into planes that it reads', () => {
    // Each step takes earlier terms, so they are shared. The operations keep rounding errors small.
    const kinds = 'add subtract multiply chain min max negate abs sin cos atan hypot'.split(' ');
    const steps = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(), fc.nat()), { maxLength: 10 });
    const points = Array.from({ length: COUNT }, (_, p) => ({ x: Math.sin(p * p), y: Math.cos(p) }));
    fc.assert(
      fc.property(steps, fc.constantFrom([2, 3], [0, 3], [3, 1]), fc.nat(), (steps, targets, pick) => {
        const terms = [x, y, constant(0), constant(-0.75)];
        for (const [kind, i, j] of steps) {
          const operands = [i, j].map((k) => terms[k % terms.length]);
          const unary = ['negate', 'abs', 'sin', 'cos', 'atan'].includes(kind);
          terms.push(operation(kind, ...operands.slice(0, unary ? 1 : 2)));
        }
        fc.pre(terms.filter(({ kind }) => kind in FOREIGN).length < SPARE.length);
        const results = [terms.at(-1), terms[pick % terms.length]];
        points.forEach((point, p) => ([planes[0][p], planes[1][p]] = [point.x, point.y]));
        const stored = new Map(targets.map((plane, k) => [plane, results[k]]));
        const measures = compileRecipe({ stored, measured: results, planeOf, spare: SPARE })(sheet);
        results.forEach((term, k) => {
          const expected = points.map((point) => valueOf(term, point));
          const errors = expected.map((value, p) => Math.abs(value - planes[targets[k]][p]));
          expect(Math.max(...errors)).toBeLessThan(1e-12);
          expect(measures[k]).toEqual({
            total: expect.closeTo(
              expected.reduce((sum, value) => sum + Math.abs(value), 0),
              8,
            ),
            least: expect.closeTo(Math.min(...expected), 12),
            most: expect.closeTo(Math.max(...expected), 12),
          });
        });
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test.each([
    ['exp', [1e-9, 1, 30, 700]],
    ['sin', [1e-9, 1, 30, 1e6]],
    ['cos', [1e-9, 1, 30, 1e6]],
  ])('%s is right to rounding', (kind, scales) => {
    const samples = scales.map((scale) =>
      Array.from({ length: COUNT }, (_, p) => scale * Math.sin(p * p + 1)),
    );
    samples.push(Array.from({ length: 400 }, (_, p) => ((p + 1) * (-1) ** p * Math.PI) / 2));
    for (const values of samples) {
      const errors = each(kind, values).map((value, p) => Math.abs(value / Math[kind](values[p]) - 1));
      expect(Math.max(...errors)).toBeLessThan(3 * Number.EPSILON);
    }
  });

  test('no argument gives a finite result that is wrong', () => {
    const edges = [NaN, Infinity, -Infinity, 710, 1e300, -1e300, -745, -746, 0];
    expect(each('exp', edges)).toEqual(edges.map(Math.exp));
    const angles = [NaN, Infinity, -Infinity, 1e7, -1e16, 1e300];
    for (const kind of ['sin', 'cos']) {
      each(kind, angles).forEach((value, p) => expect([NaN, Math[kind](angles[p])]).toContainEqual(value));
    }
  });

  test.each([0, 301, COUNT - 1])('a NaN at point %i reaches the total through min and max', (p) => {
    planes[0].fill(1)[p] = NaN;
    const measured = ['min', 'max'].map((kind) => operation(kind, constant(2), x));
    expect(compileRecipe({ measured, planeOf })(sheet).map(({ total }) => total)).toEqual([NaN, NaN]);
  });
});

test('there is no recipe for terms that do not fit', () => {
  const chain = (kind, length) => Array.from({ length }).reduce((term) => operation(kind, term), x);
  const compile = (term) => compileRecipe({ measured: [term], planeOf, spare: SPARE });
  expect(compile(chain('sin', 500))).toBeDefined();
  expect(compile(chain('sin', 520))).toBeUndefined();
  expect(compile(chain('atan', SPARE.length))).toBeDefined();
  expect(compile(chain('atan', SPARE.length + 1))).toBeUndefined();
});
