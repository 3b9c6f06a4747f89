import { definePlugin, type NonlinearSolver, type Plugin, type SolverResult } from '@ellipsa/core';
import { dampedNewton } from './damped-newton.js';
import { pseudoTransient } from './pseudo-transient.js';
import { fromRescaledStart } from './rescale.js';
import { Run, type Iterate } from './run.js';

/** Past this many unknowns, one dense factorisation takes more than several seconds. */
const MOST_DENSE = 2000;

/** Both solvers. The first is the default. */
export function newton(): [Plugin<'solver', 'newton-krylov'>, Plugin<'solver', 'trust-region'>] {
  return [newtonKrylov(), trustRegion()];
}

/** Matrix-free Newton with a line search: MINRES for a symmetric Jacobian, and GMRES for any other. */
export function newtonKrylov(): Plugin<'solver', 'newton-krylov'> {
  return definePlugin('solver', 'newton-krylov', () => withFallback(dampedNewton));
}

/** Dense trust-region Newton, in the role of the paper's fsolve. Past 2,000 unknowns it takes Krylov steps. */
export function trustRegion(): Plugin<'solver', 'trust-region'> {
  return definePlugin('solver', 'trust-region', () =>
    withFallback(async (run, start) => {
      if (run.system.size > MOST_DENSE) return dampedNewton(run, start);
      // ml-matrix takes longer to load than most solves take to run.
      const { dogleg } = await import('./dogleg.js');
      return dogleg(run, start);
    }),
  );
}

/** Where a strategy gets stuck, two others start again from the same guess. */
function withFallback(
  strategy: (run: Run, start: Iterate) => Promise<SolverResult | undefined>,
): NonlinearSolver {
  return {
    async solve(system, coefficients, options) {
      const run = new Run(system, options, coefficients);
      const start = run.at(coefficients);
      if (!start.residual.every(Number.isFinite)) return run.failure();
      for (const attempt of [strategy, fromRescaledStart, pseudoTransient]) {
        const result = await attempt(run, start);
        if (result) return result;
      }
      return run.failure();
    },
  };
}
