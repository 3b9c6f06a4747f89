import { fileURLToPath } from 'node:url';
import { solve } from 'ellipsa';
import { readProblemFile } from 'ellipsa/problem-files/node';
import { describe, expect, it, vi } from 'vitest';

// The Neumann values are its closed form. The others come from an independent Galerkin solver in NumPy,
// with which DOLFINx agrees to 3e-11.
const EXAMPLES = [
  { name: 'planar', within: 1e-10, point: [0, 0], value: 0.27719430837854, integral: 0.67684432976148 },
  { name: 'fisher', within: 2e-9, point: [-0.3, -0.5], value: 0.80400598424443, integral: 33.424167218556 },
  { name: 'solid', within: 1e-9, point: [0, 0, 0], value: 0.02428679737, integral: -0.0043576323976 },
  { name: 'neumann', within: 2e-10, point: [1, 0.3], value: -0.21613989037473313 },
];

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

describe.each(EXAMPLES)("the paper's $name example", ({ name, within, point, value, integral }) => {
  function check(solution) {
    expect(solution.status).toBe('converged');
    expect(solution.warnings).toEqual([]);
    expect(Math.abs(solution.at(point) - value)).toBeLessThan(within);
    if (integral)
      expect(Math.abs(solution.integral() - integral)).toBeLessThan(within * solution.domain.measure);
  }

  it('as a file', async () => {
    const { problem } = await readProblemFile(pathOf(`${name}.yaml`));
    check(await solve(problem));
  });

  it('as TypeScript', async () => {
    vi.spyOn(console, 'log').mockImplementation(() => undefined);
    check((await import(pathOf(`${name}.ts`))).solution);
  });
});
