// fisher.yaml from code. The domain's map is built from its outline.
import { solve } from 'ellipsa';

export const solution = await solve({
  domain: { polar: '3 + cos(theta) + 2*sin(theta)' },
  equation: { f: '100 * u * (1 - u)' },
  initial: 1,
  tolerance: 1e-9,
});

console.log(solution.status, 'with error estimate', solution.errorEstimate);
console.log('population =', solution.integral(), 'on an area of', solution.domain.measure);
