// On the unit ball with constant coefficients, the preconditioner's operator is the problem's own.
import { createPipeline } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';
import { describe, expect, it } from 'vitest';

const pipeline = createPipeline(standardPlugins());
const dot = (a, b) => a.reduce((total, value, k) => total + value * b[k], 0);

/** The energy norm of P^-1 J v - v over that of v, for the worst basis function v. */
async function mismatch(problem) {
  const system = await (await pipeline.prepare(problem)).discretise(5);
  const zero = new Float64Array(system.size);
  const { apply, precondition } = system.linearise(zero);
  const ratios = zero.map((_, i) => {
    const v = zero.with(i, 1);
    const error = precondition(apply(v)).map((value, k) => value - v[k]);
    return Math.sqrt(dot(error, apply(error)) / dot(v, apply(v)));
  });
  return Math.max(...ratios);
}

describe.each([
  ['disk', ['x', 'y']],
  ['ball', ['x', 'y', 'z']],
])('on the %s', (_, map) => {
  describe.each(['dirichlet', 'neumann'])('under a %s condition', (condition) => {
    const withReaction = (gamma) => ({
      domain: { map },
      equation: { gamma, f: 1 },
      boundary: { [condition]: 0 },
    });

    it.each([2, 1e4])('it is exact for gamma = %d', async (gamma) => {
      expect(await mismatch(withReaction(gamma))).toBeLessThan(1e-12);
    });

    it.each([1e-4, 1e-2, 0.3])('it is close for gamma = %d', async (gamma) => {
      expect(await mismatch(withReaction(gamma))).toBeLessThan(0.02);
    });
  });
});
