import { solve } from '@ellipsa/standard';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { manufacture, recipes, trueError } from './manufactured.js';

describe.each([
  [2, 40],
  [3, 6],
])('manufactured solutions in %iD', (dimension, numRuns) => {
  const options = { seed: 20261221, numRuns, unbiased: true, endOnFailure: true };

  it('converge, within the tolerance and within 3 times the estimate', () =>
    fc.assert(
      fc.asyncProperty(recipes(dimension), async (recipe) => {
        const { problem, exact } = manufacture(recipe);
        const solution = await solve(problem);
        const error = trueError(solution, exact);
        expect(solution.status).toBe('converged');
        expect(error).toBeLessThan(recipe.tolerance);
        expect(error).toBeLessThan(3 * solution.errorEstimate);
      }),
      options,
    ));

  it('have an estimate within a factor 4 of the error at a fixed, low degree', () =>
    fc.assert(
      fc.asyncProperty(recipes(dimension), fc.integer({ min: 3, max: 10 }), async (recipe, degree) => {
        const { problem, exact } = manufacture(recipe);
        const solution = await solve({ ...problem, tolerance: undefined, method: { degree } });
        const ratio = trueError(solution, exact) / solution.errorEstimate;
        expect(ratio).toBeLessThan(4);
        expect(ratio).toBeGreaterThan(1 / 10);
      }),
      { ...options, numRuns: numRuns / 2 },
    ));
});
