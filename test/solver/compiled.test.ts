// Text formulas run in the kernels, and all others in JavaScript. Both ways must give the same system.
import { createPipeline, definePlugin, replace, wrap } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';
import { Crew } from '../../packages/threads/src/node/crew.js';

/** A `bind` of one's own hides the formula's terms from the kernels. */
const hideTerms = (inner) => ({
  scope(...names) {
    const scope = inner.scope(...names);
    return {
      ...scope,
      compile(...text) {
        const formula = scope.compile(...text);
        return { ...formula, bind: (...given) => formula.bind(...given) };
      },
    };
  },
});

const compiled = createPipeline(standardPlugins());
const general = createPipeline([standardPlugins(), wrap('language', 'expressions', hideTerms)]);

const BENT = { map: ['x - y + 0.3*x^2', 'x + y'] };
const SOLID = { map: ['x + y^2/4', 'y', '2*z + x*y/5'] };
const PROBLEMS = {
  'a matrix A': {
    domain: BENT,
    equation: {
      A: [
        ['2 + x^2', 'y/4'],
        ['y/4', '1 + exp(x)'],
      ],
      gamma: '1 + y^2',
      f: 'cos(x*u)',
    },
    boundary: { dirichlet: 'x*y' },
  },
  'functions that the kernels lack': { domain: BENT, equation: { f: 'log(3 + x) - sinh(u) + atan(u*y)' } },
  'f = u': { domain: BENT, equation: { f: 'u' } },
  'a sine beyond the range of the kernels': { domain: BENT, equation: { f: 'sin(2e6 + u)' } },
  'a Neumann condition': { domain: BENT, equation: { f: 'x - exp(u)' }, boundary: { neumann: 'y' } },
  'a map that is no polynomial': { domain: { map: ['x + sin(y)/3', 'y'] }, equation: { f: 'x*exp(u)' } },
  'a solid': { domain: SOLID, equation: { A: '2 + z/3', f: 'cos(6*x + z) / (1 + u^2)' } },
};

const vector = (size, seed) =>
  Float64Array.from({ length: size }, (_, k) => Math.sin(seed * k + 1) / (4 + k));
const systemOf = async (pipeline, problem, degree) => (await pipeline.prepare(problem)).discretise(degree);

function expectClose(actual, expected) {
  const largest = (values) => Math.max(...values.map(Math.abs));
  expect(largest(actual.map((value, k) => value - expected[k]))).toBeLessThan(1e-11 * largest(expected));
}

describe.each(Object.entries(PROBLEMS))('with %s', (_, problem) => {
  it.each([2, 9])('both ways agree at degree %i, however their calls interleave', async (degree) => {
    const [fast, plain] = await Promise.all([compiled, general].map((way) => systemOf(way, problem, degree)));
    const other = await systemOf(compiled, { domain: problem.domain, equation: { A: 5, f: 'u^3' } }, degree);
    const [a, b, v] = [1, 2, 3].map((seed) => vector(fast.size, seed));
    const results = (system) => {
      const [first, second] = [system.linearise(a), system.linearise(b, 0.5)];
      const calls = [
        () => first.apply(v),
        () => system.residual(b),
        () => second.apply.into?.(v, a.slice()) ?? second.apply(v),
        () => first.precondition.into?.(v, a.slice()) ?? first.precondition(v),
        () => system.mass(v),
      ];
      return [...calls.map((call) => call()), ...calls.map((call) => (other.linearise(v).apply(a), call()))];
    };
    const expected = results(plain);
    results(fast).forEach((result, k) => expectClose(result, expected[k]));
  });
});

it('a residual is not finite where f is undefined, and is right again afterwards', async () => {
  const problem = { domain: BENT, equation: { f: 'sqrt(1 - u^2)' } };
  const [fast, plain] = await Promise.all([compiled, general].map((way) => systemOf(way, problem, 6)));
  const small = vector(fast.size, 1);
  expect(fast.residual(small.map((value) => 1e3 * value)).every(Number.isFinite)).toBe(false);
  expectClose(fast.residual(small), plain.residual(small));
});

it('a polynomial map far from the origin keeps its digits', async () => {
  const u = await compiled.solve({ domain: { map: ['1000 + x', 'y - 1000'] }, equation: { f: 'exp(u)' } });
  expect(u.at([1000, -1000])).toBeCloseTo(Math.log(8 * (3 - Math.sqrt(8))), 10);
});

it('two threads give the same solution as one, bit for bit', async () => {
  const crew = new Crew(2);
  const always = definePlugin('threads', 'workers', () => ({ team: () => crew }));
  const problem = { ...PROBLEMS['a solid'], method: { degree: 16 } };
  const shared = await createPipeline([standardPlugins(), replace(always)]).solve(problem);
  const alone = await compiled.solve(problem);
  expect([shared.at([0.1, 0.2, 0.3]), shared.integral()]).toEqual([
    alone.at([0.1, 0.2, 0.3]),
    alone.integral(),
  ]);
});
