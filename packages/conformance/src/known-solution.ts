import type { Dimension, Equation, Pipeline, Point, Problem, Solution } from '@ellipsa/core';
import { ensure } from './check.js';
import { largest, placeOf, pointAt, samplePoints, shown, widestGap } from './samples.js';

export type Values = Readonly<Record<string, number>>;

/** An equation made to have a given solution. Its functions take what a problem's plain functions do. */
export interface KnownSolution {
  readonly equation: Equation;
  readonly value: (at: Values) => number;
  /** n . A grad u */
  readonly flux: (at: Values) => number;
}

export const AXES = ['x', 'y', 'z'];
const WAVE = [0.7, -0.5, 0.4];
const CONDUCTIVITY = [
  [2, 0.5, 0],
  [0.5, 1, -0.3],
  [0, -0.3, 1.5],
];

/**
 * v = 2 + sin(k . (x - centre) / size + 0.4) solves -div(A grad u) = -div(A grad v) + (v^3 - u^3) / (10 size^2).
 * The cubic makes the problem nonlinear, and its solution unique under a flux condition too.
 */
export function knownSolution(centre: Point, size: number): KnownSolution {
  const axes = AXES.slice(0, centre.length);
  const A = axes.map((_, i) => CONDUCTIVITY[i].slice(0, axes.length));
  const k = axes.map((_, i) => WAVE[i] / size);
  const Ak = A.map((row) => row.reduce((total, entry, j) => total + entry * k[j], 0));
  const kAk = Ak.reduce((total, entry, i) => total + entry * k[i], 0);
  const phase = (at: Values): number => axes.reduce((sum, x, i) => sum + k[i] * (at[x] - centre[i]), 0.4);
  const value = (at: Values): number => 2 + Math.sin(phase(at));
  const f = (at: Values): number => kAk * (value(at) - 2) + (value(at) ** 3 - at.u ** 3) / (10 * size ** 2);
  return {
    equation: { A, f },
    value,
    flux: (at) => Math.cos(phase(at)) * axes.reduce((sum, x, i) => sum + Ak[i] * at[`n${x}`], 0),
  };
}

/** A Dirichlet problem with that solution, on a domain that has no symmetry. */
export function knownProblem(dimension: Dimension): { problem: Problem; known: KnownSolution } {
  const known = knownSolution(Array<number>(dimension).fill(0), 1);
  const map =
    dimension === 2
      ? ({ x, y }: Values) => [x + 0.1 * y * y, 0.9 * y + 0.2 * x]
      : ({ x, y, z }: Values) => [x + 0.1 * y * y, 0.9 * y + 0.2 * x, 0.8 * z + 0.1 * x];
  const problem = { domain: { map }, equation: known.equation, boundary: { dirichlet: known.value } };
  return { problem: { ...problem, initial: 2 }, known };
}

/** max |u - exact| / max |exact| over sample points, and where it is reached. */
export function errorOf(solution: Solution, exact: (at: Values) => number): { error: number; place: string } {
  const { points, values } = solution.sampleBall(samplePoints(solution.domain.dimension));
  const wanted = values.map((_, p) =>
    exact(Object.fromEntries(pointAt(points, p).map((x, i) => [AXES[i], x]))),
  );
  const { gap, at } = widestGap(values, wanted);
  return { error: gap / (largest(wanted) || 1), place: placeOf(points, at) };
}

/** Ensures that a solve ends as converged, and is within 10 times its tolerance of the truth. */
export function ensureSolved(solution: Solution, exact: (at: Values) => number): void {
  const { status, degree, tolerance, warnings } = solution;
  const said = warnings.map(({ message }) => ` ${message}`).join('');
  ensure(status === 'converged', `A problem with a smooth solution is ${status} at degree ${degree}.${said}`);
  const { error, place } = errorOf(solution, exact);
  ensure(
    error <= 10 * tolerance,
    `The solve claims ${shown(tolerance)}, but its relative error at ${place} is ${shown(error, 2)}.`,
  );
}

/** Ensures that the error falls with the degree as fast as it does with the built-in method. */
export async function ensureConvergence(
  pipeline: Pipeline,
  dimension: Dimension,
  method: Problem['method'],
  maxDegree = Infinity,
): Promise<void> {
  const { problem, known } = knownProblem(dimension);
  for (const degree of (dimension === 2 ? [2, 5, 10] : [2, 5]).filter((n) => n <= maxDegree)) {
    const errorWith = async (choice: Problem['method']): Promise<number> =>
      errorOf(await pipeline.solve({ ...problem, method: { ...choice, degree } }), known.value).error;
    const [error, usual] = [await errorWith(method), await errorWith({})];
    ensure(
      error <= 10 * usual + 1e-8,
      `At degree ${degree} the error is ${shown(error, 2)}, where the built-in method's is ${shown(usual, 2)}.`,
    );
  }
}
