// solid.yaml from code, with plain functions.
import { solve } from 'ellipsa';

const [a, b] = [0.5, 0.5];

export const solution = await solve({
  domain: { map: ({ x, y, z }) => [x - y + a * x ** 2, x + y, 2 * z + b * z ** 2] },
  equation: { f: ({ x, y, z, u }) => Math.cos(6 * x + y + z) / (1 + u ** 2) },
});

console.log(
  solution.status,
  'with',
  solution.unknowns,
  'unknowns and error estimate',
  solution.errorEstimate,
);
console.log('u(0, 0, 0) =', solution.at([0, 0, 0]));
console.log('grad u(0, 0, 0) =', solution.gradient([0, 0, 0]));
