// neumann.yaml from code, compared with its exact solution.
import { solve } from 'ellipsa';

const { cos, exp, sin } = Math;

/** The exact solution and its Laplacian. */
function exact(x: number, y: number): { v: number; laplacian: number } {
  const w = 1 - x ** 2 / 4 - y ** 2;
  const p = 2 * x + y ** 2;
  const laplacian =
    (x ** 2 / 2 + 8 * y ** 2 - 5 * w) * cos(p) +
    4 * w * (x + 4 * y ** 2) * sin(p) -
    w ** 2 * ((4 + 4 * y ** 2) * cos(p) + 2 * sin(p));
  return { v: w ** 2 * cos(p), laplacian };
}

export const solution = await solve({
  domain: { ellipse: [2, 1] },
  equation: {
    gamma: 1,
    f: ({ x, y, u }) => {
      const { v, laplacian } = exact(x, y);
      return -exp(u) + exp(v) + v - laplacian;
    },
  },
  boundary: { neumann: 0 },
  tolerance: 1e-10,
});

console.log(solution.status, 'with error estimate', solution.errorEstimate);
console.log('error at (1, 0.3) =', solution.at([1, 0.3]) - exact(1, 0.3).v);
