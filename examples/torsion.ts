// torsion.yaml from code: a sweep over the shape of the domain.
import { sweep } from 'ellipsa';

export const { results } = await sweep(
  { parameters: { a: 2, b: 1 }, domain: { ellipse: ['a', 'b'] }, equation: { f: 2 } },
  { grid: { a: [1, 2, 3], b: [0.5, 1] } },
);

for (const result of results) {
  console.log(result.parameters, result.status === 'failed' ? result.error.message : result.integral);
}
