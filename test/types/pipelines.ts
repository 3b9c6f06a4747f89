// Compiled by types.test.ts and never run. Each @ts-expect-error is itself an error if its line compiles.
import { createPipeline, definePlugin, replace, solve, standardPlugins, wrap } from 'ellipsa';
import type { Mapping, Plugins, Problem } from 'ellipsa';
import { ridge } from 'ellipsa/bases-ridge';
import { neumann } from 'ellipsa/bc-neumann';
import { basisSuite, mappingSuite } from 'ellipsa/conformance';
import { mappings } from 'ellipsa/mappings';
import { parseProblem } from 'ellipsa/problem-files';
import { newton } from 'ellipsa/solvers-newton';

const plugins = [ridge(), mappings(), newton()] as const;
const small = createPipeline(plugins);
const problem = { domain: { disk: 1 }, equation: { f: 1 } };

// The plugins decide the names and keys.
await small.solve({
  ...problem,
  method: { basis: 'ridge', solver: 'trust-region', quadrature: 'gauss-trapezoid' },
});
await createPipeline([plugins, neumann()]).solve({ ...problem, boundary: { robin: { alpha: 2 } } });
// @ts-expect-error not registered
await small.solve({ ...problem, method: { basis: 'zernike' } });
// @ts-expect-error not registered
await small.solve({ ...problem, boundary: { neumann: 0 } });
// @ts-expect-error a misspelt key
await small.solve({ ...problem, domain: { disc: 1 } });
// @ts-expect-error a list is needed
await small.solve({ ...problem, domain: { ellipse: 2 } });
// @ts-expect-error a solver is no basis
await small.solve({ ...problem, method: { basis: newton()[0] } });
// @ts-expect-error a misspelt option
await small.solve({ ...problem, method: { degre: 10 } });
// @ts-expect-error a misspelt option
await small.solve(problem, { onprogress: () => undefined });
// @ts-expect-error a misspelt key
await solve({ ...problem, equation: { F: 1 } });
// @ts-expect-error a function must return a number
await solve({ ...problem, equation: { f: ({ u }) => `${u}` } });
// @ts-expect-error alpha is required
await solve({ ...problem, boundary: { robin: { g: 1 } } });

// A problem for some plugins is a problem for more.
const typed: Problem<typeof plugins> = { ...problem, method: { basis: 'ridge' } };
await solve(typed);
await createPipeline([plugins, neumann()]).solve(typed);

// A problem from a file is checked when it is solved, so any pipeline takes it.
const file = await parseProblem('{}', 'problem.json');
await solve(file.problem);
await small.solve({ ...file.problem, tolerance: 1e-6 });

// A list that is known only at run time allows any name.
declare const loaded: Plugins[];
await createPipeline(loaded).solve({ ...problem, domain: { anything: [] }, method: { basis: 'any' } });

// A plugin brings the type of its own key.
const blob = definePlugin('mapping', 'blob', () => ({
  build: (spec: { size: number }, context) => ({
    dimension: 2,
    evaluate: (points) => points.map((axis) => axis.map((x) => context.number(spec.size) * x)),
  }),
}));
await createPipeline([standardPlugins(), blob]).solve({ ...problem, domain: { blob: { size: 1 } } });
// @ts-expect-error the wrong type for that key
await createPipeline([standardPlugins(), blob]).solve({ ...problem, domain: { blob: { size: '1' } } });
// @ts-expect-error the same in the conformance suite
mappingSuite(blob, { examples: [{ spec: 1 }] });
// @ts-expect-error the wrong suite
basisSuite(blob);

// A service must fit its kind.
declare const mapping: Mapping;
// @ts-expect-error a factory that was not called
createPipeline([ridge]);
// @ts-expect-error no such kind
definePlugin('mesh', 'x', () => mapping);
// @ts-expect-error a mapping is no basis
definePlugin('basis', 'x', () => mapping);
// @ts-expect-error no such dimension
definePlugin('basis', 'x', () => ({ dimensions: [4], evaluate: () => [] }));
// @ts-expect-error a solver must say whether it converged
definePlugin('solver', 'x', () => ({ solve: (_, start) => ({ coefficients: start }) }));
// @ts-expect-error a wrapper must return its own kind
wrap('solver', 'newton-krylov', () => mapping);
// @ts-expect-error a service is no plugin
replace(mapping);
