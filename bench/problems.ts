import type { Solution, StandardProblem } from 'ellipsa';

/** One of the four examples of Atkinson, Chien and Hansen, set up for each solver. */
export interface Benchmark {
  readonly name: string;
  readonly problem: StandardProblem;
  /** The true values at `problem.probes`, and the true integral. DOLFINx and Ellipsa agree on them to 3e-11. */
  readonly values: readonly number[];
  readonly integral?: number;
  /** Where the solution is known, accuracy is the worst error over the domain. */
  readonly exact?: (x: number, y: number) => number;
  /** The error of DOLFINx with these arguments, which Ellipsa must match. Measured anew where it is installed. */
  readonly accuracy: number;
  readonly dolfinx: string;
  /** Picked by hand against the known answer, as the mesh in `dolfinx` was. */
  readonly byHand: { readonly degree: number; readonly tolerance: number };
}

export const BENCHMARKS: readonly Benchmark[] = [
  {
    name: 'P1',
    problem: {
      domain: { map: ['x - y + 0.95*x^2', 'x + y'] },
      equation: { f: 'cos(pi*x*y) / (1 + u^2)' },
      probes: [[0, 0]],
    },
    values: [0.27719430837854],
    integral: 0.67684432976148,
    accuracy: 9.8e-11,
    dolfinx: '10 2 --simplex --tol 1e-11',
    byHand: { degree: 36, tolerance: 3e-8 },
  },
  {
    name: 'P2',
    problem: {
      domain: { polar: '3 + cos(theta) + 2*sin(theta)' },
      equation: { f: '100 * u * (1 - u)' },
      initial: 1,
      probes: [
        [0, 0],
        [-0.3, -0.5],
      ],
    },
    values: [0.99950035267914, 0.80400598424443],
    integral: 33.424167218556,
    accuracy: 4.2e-11,
    dolfinx: '10 4 --simplex --layers 5 --grading 0.6 --tol 1e-11',
    byHand: { degree: 78, tolerance: 1e-9 },
  },
  {
    name: 'P3',
    problem: {
      domain: { map: ['x - y + 0.5*x^2', 'x + y', '2*z + 0.5*z^2'] },
      equation: { f: 'cos(6*x + y + z) / (1 + u^2)' },
      probes: [[0, 0, 0]],
    },
    values: [0.02428679737],
    integral: -0.0043576323976,
    accuracy: 1e-8,
    dolfinx: '4 4 --core 0.5 --tol 1e-7',
    byHand: { degree: 28, tolerance: 3e-5 },
  },
  {
    name: 'P4',
    problem: {
      let: {
        w: '1 - x^2/4 - y^2',
        p: '2*x + y^2',
        v: 'w^2 * cos(p)',
        lap: '(x^2/2 + 8*y^2 - 5*w)*cos(p) + 4*w*(x + 4*y^2)*sin(p) - w^2*((4 + 4*y^2)*cos(p) + 2*sin(p))',
      },
      domain: { ellipse: [2, 1] },
      equation: { gamma: 1, f: '-exp(u) + exp(v) + v - lap' },
      boundary: { neumann: 0 },
      probes: [[0, 0]],
    },
    values: [1],
    exact: (x, y) => (1 - (x * x) / 4 - y * y) ** 2 * Math.cos(2 * x + y * y),
    accuracy: 1.6e-10,
    dolfinx: '10 4 --layers 1 --core 0.6 --tol 1e-10',
    byHand: { degree: 22, tolerance: 1e-9 },
  },
];

/** The worst absolute error in the values that every solver reports. */
export function reportedError(
  benchmark: Benchmark,
  values: readonly (number | null)[],
  integral: number,
): number {
  return Math.max(
    ...benchmark.values.map((value, i) => Math.abs((values[i] ?? NaN) - value)),
    benchmark.integral === undefined ? 0 : Math.abs(integral - benchmark.integral),
  );
}

export function errorOf(benchmark: Benchmark, solution: Solution): number {
  const reported = reportedError(
    benchmark,
    solution.probes.map(({ value }) => value),
    solution.integral(),
  );
  const { exact } = benchmark;
  if (!exact) return reported;
  const { points, values } = solution.sampleBall(spiral(30_000));
  return values.reduce(
    (worst, value, p) => Math.max(worst, Math.abs(value - exact(points[0][p], points[1][p]))),
    reported,
  );
}

/** Points spread evenly over the closed unit disk, a tenth of them on its rim. */
export function spiral(count: number): Float64Array[] {
  return [Math.cos, Math.sin].map((wave) =>
    Float64Array.from(
      { length: count },
      (_, k) => Math.min(1, Math.sqrt(k / (0.9 * count))) * wave(2.399963 * k),
    ),
  );
}
