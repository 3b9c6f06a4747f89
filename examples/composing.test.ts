import { definePlugin } from 'ellipsa';
import { solverSuite } from 'ellipsa/conformance';
import { beforeEach, expect, it, vi } from 'vitest';

// -Lap u = exp(u) on the unit disk has the solution u = log(8b / (1 + b r^2)^2), with b = 3 - sqrt(8).
const CENTRE = Math.log(8 * (3 - Math.sqrt(8)));

let log;
beforeEach(() => {
  log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  log.mockClear();
});

it("solves with the user's own solver, which passes the conformance suite", async () => {
  const { solution, newtonCg } = await import('./own-solver.js');
  expect(solution.status).toBe('converged');
  expect(solution.at([0, 0])).toBeCloseTo(CENTRE, 8);
  // The built-in solver would have counted its linear steps.
  expect(solution.history.map(({ linearSteps }) => linearSteps)).toEqual(solution.history.map(() => 0));
  const plugin = definePlugin('solver', 'newton-cg', () => newtonCg);
  for (const { run } of solverSuite(plugin, { indefinite: false, unsymmetric: false })) await run();
});

it('logs each degree through the wrapper', async () => {
  const { solution } = await import('./logging.js');
  expect(solution.at([0, 0])).toBeCloseTo(CENTRE, 8);
  for (const { unknowns, linearSteps } of solution.history)
    expect(log).toHaveBeenCalledWith(`${unknowns} unknowns, ${linearSteps} linear steps, converged: true`);
});
