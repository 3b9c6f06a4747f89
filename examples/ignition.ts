// ignition.yaml from code, with a plain function.
import { continuation } from 'ellipsa';

export const branch = await continuation(
  {
    parameters: { k: 0 },
    domain: { disk: 1 },
    equation: { f: ({ k, u }) => k * Math.exp(u / (1 + 0.2 * u)) },
  },
  { parameter: 'k', to: 3.5 },
);

for (const { parameter, solution } of branch.folds) {
  console.log('fold at k =', parameter, 'with max u =', solution.max());
}
console.log(branch.points.filter(({ stable }) => !stable).length, 'points are unstable');
