import { parseProblem } from '@ellipsa/problem-files';
import { describe, expect, test } from 'vitest';
import { enter, withFields } from '../src/model/edit.js';
import { EXAMPLES, FIRST_OUTLINE } from '../src/model/examples.js';
import { locate } from '../src/model/fault.js';
import { writeProblemFile } from '../src/model/problem-file.js';
import { problemOf } from '../src/model/problem.js';
import { SHAPES } from '../src/model/shapes.js';
import { BLANK } from '../src/model/sheet.js';
import { createSolver } from '../src/solver/solve.js';

const sheetOf = (fields, ...parameters) => ({
  fields: { ...BLANK, ...fields },
  parameters: parameters.map(([name, value]) => ({ name, value: String(value), min: '0', max: '1' })),
});
const solve = async (sheet, draft = false) => (await createSolver()(problemOf(sheet), draft)).solution;
const faultOf = (sheet) =>
  solve(sheet).then(
    () => expect.unreachable(),
    (error) => locate(error, sheet),
  );

describe('examples', () => {
  test.each([...EXAMPLES])('%s solves, and its problem file holds the same problem', async (_, { sheet }) => {
    const solution = await solve(sheet, true);
    expect(solution.status).toBe('converged');
    expect(solution.norm('max')).toBeGreaterThan(0.01);
    expect((await parseProblem(writeProblemFile(problemOf(sheet)))).problem).toEqual(problemOf(sheet));
  });

  test('the start that Bratu’s note suggests finds Liouville’s upper solution', async () => {
    const { note, sheet } = EXAMPLES.get('bratu')!;
    const solution = await solve(withFields(sheet, { initial: /initial u to (.*\))/.exec(note)![1] }));
    expect(solution.at([0, 0])).toBeCloseTo(Math.log(8 * (3 + 2 * Math.SQRT2)), 8);
  });

  test.each([...SHAPES])('a new %s domain is ready to solve', async (name, { dimension }) => {
    const solution = await solve(enter(sheetOf({}), 'domain', name), true);
    expect([solution.status, solution.domain.dimension]).toEqual(['converged', dimension]);
  });
});

test.each(['[[max(1, 2), 0], [0, 3]]', ' [max(1, 2), 0; 0, 3] '])('A may be the matrix %s', async (A) => {
  expect((await solve(sheetOf({ A, f: '10' }))).at([0, 0])).toBeCloseTo(1, 12);
});

describe('a fault is traced to its field', () => {
  test.each([
    [{ f: '  1 + sinn(x)' }, 'f', 'sinn'],
    [{ A: '[1, 0; 0, 1 + w]' }, 'A', 'w'],
    [{ A: '-1' }, 'A'],
    [{ gamma: 'u' }, 'gamma', 'u'],
    [{ f: 'log(x)' }, 'f'],
    [{ shape1: '' }, 'shape1'],
    [{ domain: 'curve', shape1: 'cos(t)', shape2: 'sin(s)' }, 'shape2', 's'],
    [{ domain: 'curve', shape1: 'sin(2*t)', shape2: 'sin(t)' }, 'domain'],
    [{ domain: 'points', points: '0, 0\n1, one\n0, 1' }, 'points'],
    [{ domain: 'points', points: '' }, 'points'],
    [{ boundary: 'robin', alpha: 'q' }, 'alpha', 'q'],
    [{ boundary: 'robin', g: 'q' }, 'g', 'q'],
    [{ boundary: 'neumann' }, 'g'],
    [{ initial: 'z' }, 'initial', 'z'],
    [{ tolerance: '2' }, 'tolerance'],
    [{ degree: '9999' }, 'degree'],
    [{ let: 'a = 1\nb = a + c', f: 'b' }, 'let', 'c'],
    [{ let: 'a = 1\nb' }, 'let', 'b'],
    [{ let: 'a = 1\na = 2' }, 'let', 'a = 2'],
  ])('%j', async (fields, field, culprit = undefined) => {
    const { place, range } = await faultOf(sheetOf(fields));
    expect(place).toBe(field);
    if (culprit) expect(fields[field].slice(range!.start, range!.end)).toBe(culprit);
  });

  test.each([
    ['a', 2],
    ['', 2],
    ['2b', 2],
    ['b', 'two'],
  ])('the second parameter, %j = %j', async (name, value) => {
    expect((await faultOf(sheetOf({ f: 'a' }, ['a', 1], [name, value]))).place).toBe(1);
  });
});

describe('a solver that is kept', () => {
  test('answers as a new one would, whatever came before', async () => {
    const kept = createSolver();
    const sheets = [
      ...[1, 2, 1].map((r) => sheetOf({ shape1: 'r' }, ['r', r])),
      ...[1, 2].map((r) => sheetOf({ shape1: 'r', let: `r = ${r}` })),
      ...[1, 0.5].map((k) => sheetOf({ domain: 'points', points: FIRST_OUTLINE, f: 'k*exp(u)' }, ['k', k])),
    ];
    for (const sheet of sheets) {
      expect((await kept(problemOf(sheet), true)).draft).toBe(true);
      const { solution, draft } = await kept(problemOf(sheet), false);
      expect([draft, solution.tolerance]).toEqual([false, 1e-8]);
      expect(solution.coefficients).toEqual((await solve(sheet)).coefficients);
    }
  });

  test('does not solve again for a new view', async () => {
    const kept = createSolver();
    const solved = await kept(problemOf(sheetOf({})), false);
    expect(await kept(problemOf(sheetOf({})), true)).toBe(solved);
  });
});
