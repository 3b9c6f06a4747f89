// A wrapper around a built-in service: it logs each call of the default solver, and changes nothing else.
import { createPipeline, standardPlugins, wrap } from 'ellipsa';

const logged = wrap('solver', 'newton-krylov', (inner) => ({
  async solve(system, start, options) {
    const result = await inner.solve(system, start, options);
    console.log(
      `${system.size} unknowns, ${result.linearSteps} linear steps, converged: ${result.converged}`,
    );
    return result;
  },
}));

const pipeline = createPipeline([standardPlugins(), logged]);

export const solution = await pipeline.solve({ domain: { disk: 1 }, equation: { f: 'exp(u)' } });
