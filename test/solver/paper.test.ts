import { solve } from '@ellipsa/standard';
import { expect, it } from 'vitest';

// The values come from an independent dense NumPy implementation of the formulas of Atkinson, Chien and Hansen.
it.each([
  {
    domain: { map: ['x - y + 0.95*x^2', 'x + y'] },
    equation: { f: 'cos(pi*x*y) / (1 + u^2)' },
    method: { basis: 'ridge', degree: 10, quadrature: 'gauss-trapezoid', order: 14 },
    unknowns: 66,
    known: {
      0: 0.2954846020839689,
      1: 0.030851660031712184,
      3: -0.12508263844714862,
      8: 0.0009781528222349311,
      33: 0.007336336790113284,
      64: -0.0012069569688054629,
    },
  },
  {
    domain: { map: ['x - y + 0.5*x^2', 'x + y', '2*z + 0.5*z^2'] },
    equation: { f: 'cos(6*x + y + z) / (1 + u^2)' },
    method: { basis: 'ball3d', degree: 6, quadrature: 'gauss-trapezoid', order: 10 },
    unknowns: 84,
    known: {
      0: -0.004769234969818114,
      1: 0.007644769453983185,
      3: -0.011691085735414237,
      8: 0.003478314956473589,
      42: 0.03075539078669968,
      82: 0.0019301589381531242,
    },
  },
])("gives the paper's coefficients in $method.basis", async ({ unknowns, known, ...problem }) => {
  const solution = await solve(problem);
  expect(solution).toMatchObject({ status: 'converged', unknowns, basis: problem.method.basis });
  for (const [index, value] of Object.entries(known))
    expect(solution.coefficients[index]).toBeCloseTo(value, 12);
});
