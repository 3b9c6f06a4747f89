// drum.yaml from code.
import { eigen } from 'ellipsa';

export const modes = await eigen(
  { domain: { ellipse: [2, 1] }, equation: { f: 0 }, tolerance: 1e-10 },
  { count: 5 },
);

console.log(modes.status, modes.eigenvalues);
console.log('the lowest mode at the centre:', modes.eigenfunctions[0].at([0, 0]));
