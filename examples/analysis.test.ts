import { fileURLToPath } from 'node:url';
import { continuation, eigen, solve, sweep } from 'ellipsa';
import { readProblemFile } from 'ellipsa/problem-files/node';
import { expect, it, vi } from 'vitest';

vi.spyOn(console, 'log').mockImplementation(() => undefined);
const read = async (name) => (await readProblemFile(fileURLToPath(new URL(name, import.meta.url)))).problem;

it('finds the soap film', async () => {
  const film = await solve(await read('soap-film.yaml'));
  expect(film.status).toBe('converged');
  expect(film.probes[0].value).toBeCloseTo(Math.log(Math.cos(0.27) / Math.cos(0.55)), 10);
});

it('finds the modes of the drum', async () => {
  // Certified values from the benchmarks of the lappy project.
  const known = [3.56672660292888, 6.27543062018527, 10.0284016204549, 11.7366654340907, 14.8773041353564];
  for (const modes of [
    await eigen(await read('drum.yaml'), { count: 5 }),
    (await import('./drum.ts')).modes,
  ]) {
    expect(modes.status).toBe('converged');
    expect(modes.eigenvalues).toEqual(known.map((value) => expect.closeTo(value, 9)));
  }
});

it('finds ignition and extinction', async () => {
  const fromFile = await continuation(await read('ignition.yaml'), { parameter: 'k', to: 3.5 });
  for (const { status, folds } of [fromFile, (await import('./ignition.ts')).branch]) {
    expect(status).toBe('converged');
    // By shooting on the radial equation, with SciPy.
    expect(folds.map(({ parameter }) => parameter)).toEqual([
      expect.closeTo(2.681354517473, 8),
      expect.closeTo(2.079275406778, 8),
    ]);
  }
});

it('sweeps the sections of the twisted bar', async () => {
  const fromFile = await sweep(await read('torsion.yaml'), { grid: { a: [1, 2, 3], b: [0.5, 1] } });
  for (const { results } of [fromFile, await import('./torsion.ts')]) {
    expect(results).toHaveLength(6);
    for (const {
      parameters: { a, b },
      integral,
    } of results) {
      expect(2 * integral).toBeCloseTo((Math.PI * a ** 3 * b ** 3) / (a * a + b * b), 8);
    }
  }
});
