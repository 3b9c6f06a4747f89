import { fileURLToPath } from 'node:url';
import { solve } from 'ellipsa';
import { readProblemFile } from 'ellipsa/problem-files/node';
import { expect, it, vi } from 'vitest';

// The plane values come from an independent boundary integral solver, and the solid ones from an independent
// Galerkin solver in NumPy. measured.csv holds points of a kite.
it.each([
  ['horseshoe', 0.05993395922345818, 1e-11],
  ['measured', 0.29315442461253316, 5e-5],
  ['lobed', 0.6033237776199097, 6e-5],
  ['surface', 0.024286797370473522, 5e-8],
])('%s.yaml', async (name, value, within) => {
  const { problem } = await readProblemFile(fileURLToPath(new URL(`${name}.yaml`, import.meta.url)));
  const solution = await solve(problem);
  expect(solution.status).toBe('converged');
  expect(Math.abs(solution.probes[0].value - value)).toBeLessThan(within);
});

it("finds, as the paper does, that the degree 2 map's errors are the smaller", async () => {
  vi.spyOn(console, 'log').mockImplementation(() => undefined);
  vi.spyOn(console, 'table').mockImplementation(() => undefined);
  const { given, improved } = (await import('./compare-maps.ts')).errors;
  for (const degree of [10, 15, 20]) expect(improved[degree]).toBeLessThan(given[degree]);
  expect(improved[20]).toBeLessThan(1e-5);
});
