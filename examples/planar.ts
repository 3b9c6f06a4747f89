// planar.yaml with the composing API: the paper's ridge basis, plain functions, and no other plugins.
import { ridge } from 'ellipsa/bases-ridge';
import { createPipeline } from 'ellipsa/core';
import { mappings } from 'ellipsa/mappings';
import { newton } from 'ellipsa/solvers-newton';

const a = 0.95;
const pipeline = createPipeline([ridge(), mappings(), newton()]);

export const solution = await pipeline.solve({
  domain: { map: ({ x, y }) => [x - y + a * x ** 2, x + y] },
  equation: { f: ({ x, y, u }) => Math.cos(Math.PI * x * y) / (1 + u ** 2) },
  tolerance: 1e-10,
});

console.log(solution.status, 'at degree', solution.degree, 'with error estimate', solution.errorEstimate);
console.log('u(0, 0) =', solution.at([0, 0]));
