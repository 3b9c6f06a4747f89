import { DomainFunction, EllipsaError } from '@ellipsa/core';
import type {
  Pipeline,
  Plugins,
  Polynomial,
  PreparedProblem,
  Problem,
  Solution,
  SolveOptions,
  Status,
  Warning,
} from '@ellipsa/core';
import { polynomialSize } from '@ellipsa/polar';
import { boundaryShare, ROUNDING } from '../degrees.js';
import { checkCount } from '../options.js';
import { blend, rangeOf } from '../polynomials.js';
import { climbSpectrum, type Estimate, type SpectrumTask } from './ladder.js';

export interface EigenOptions extends Omit<SolveOptions, 'onProgress'> {
  /** How many eigenvalues, counted with multiplicity. Default 6. */
  readonly count?: number;
  /** Called after each degree that has an estimate. */
  readonly onProgress?: (progress: { readonly degree: number; readonly errorEstimate: number }) => void;
}

export interface EigenResult {
  /** If it is `diverged`, there was no solution to linearise about, and the lists are empty. */
  readonly status: Status;
  /** Ascending, with multiplicity. */
  readonly eigenvalues: readonly number[];
  /** An estimate of each one's absolute error. */
  readonly errors: readonly number[];
  /** Orthonormal in L2, each with its largest value positive. */
  readonly eigenfunctions: readonly DomainFunction[];
  /** The largest error, relative to its eigenvalue or to the mean spacing of the eigenvalues if that is more. */
  readonly errorEstimate: number;
  readonly tolerance: number;
  readonly degree: number;
  /** The solution about which the equation was linearised. None is needed if A, f and the boundary are free of u. */
  readonly solution?: Solution;
  readonly warnings: readonly Warning[];
}

const MOST_EIGENVALUES = 500;

/** The lowest eigenvalues of the operator linearised about the solution: -div(A grad v) + (gamma - df/du) v. */
export async function eigen<P extends Plugins>(
  pipeline: Pipeline<P>,
  problem: Problem<P>,
  options: EigenOptions = {},
): Promise<EigenResult> {
  const { count = 6, signal, parameters, onProgress } = options;
  checkCount('count', count, MOST_EIGENVALUES);
  const prepared = await pipeline.prepare(problem, { signal, parameters });
  const { domain, tolerance } = prepared;
  checkRoom(prepared, count);

  const solution = prepared.constantJacobian ? undefined : await prepared.solve();
  const warnings = (solution ?? domain).warnings.filter(({ code }) => code !== 'outside');
  const fromBoundary = boundaryShare(domain);
  // The eigenvalues need not be resolved better than the domain and the solution are.
  const fromSolution = solution?.status === 'unresolved' ? solution.errorEstimate : 0;
  const goal = Math.max(tolerance, 4 * ROUNDING, fromBoundary / 2, Math.min(fromSolution, 1e-2));
  const estimate =
    solution?.status === 'diverged'
      ? undefined
      : await climbSpectrum({
          prepared,
          count,
          goal,
          least: solution?.degree,
          stateAt: statesOf(prepared, goal, solution),
          onRung: (degree, errorEstimate) => onProgress?.({ degree, errorEstimate }),
        });
  if (!estimate) {
    const message = 'No solution was found to linearise about, so there are no eigenvalues.';
    const nothing = { eigenvalues: [], errors: [], eigenfunctions: [], errorEstimate: Infinity };
    warnings.push({ code: 'diverged', message });
    return { status: 'diverged', ...nothing, tolerance, degree: solution?.degree ?? 0, solution, warnings };
  }

  const inherited = Math.max(fromBoundary, fromSolution);
  const errorEstimate = Math.max(estimate.error, inherited);
  const met =
    errorEstimate <= tolerance || (prepared.degree !== undefined && problem.tolerance === undefined);
  if (!met) warnings.push(unresolved(prepared, estimate, errorEstimate, inherited));
  const { values, modes, spacing, degree } = estimate;
  // The sign of an eigenvalue means much, so one that cannot be told from zero is given as zero.
  const isZero = (value: number, k: number): boolean =>
    Math.abs(value) <= Math.min(Math.max(estimate.errors[k], 1e-20 * spacing), goal * spacing);
  return {
    status: met ? 'converged' : 'unresolved',
    eigenvalues: values.map((value, k) => (isZero(value, k) ? 0 : value)).sort((a, b) => a - b),
    errors: values.map((value, k) => Math.max(estimate.errors[k], inherited * Math.abs(value))),
    eigenfunctions: values.map((_, k) => new DomainFunction(domain, upright(modes[k]))),
    errorEstimate,
    tolerance,
    degree,
    solution,
    warnings,
  };
}

function checkRoom({ domain, degree, maxDegree }: PreparedProblem, count: number): void {
  const size = polynomialSize(domain.dimension, degree ?? maxDegree);
  if (count <= size) return;
  const reason = `Degree ${degree ?? maxDegree} has only ${size} unknowns, too few for ${count} eigenvalues. Raise it.`;
  throw new EllipsaError('invalid-value', reason, {
    path: ['method', degree === undefined ? 'maxDegree' : 'degree'],
  });
}

/**
 * An error in u changes the eigenvalues in proportion, and near a fold by far more. So from its own degree up, u is
 * solved again at each, and comparing two degrees shows that change too.
 */
function statesOf(prepared: PreparedProblem, goal: number, solution?: Solution): SpectrumTask['stateAt'] {
  let best = solution?.polynomial;
  const options = {
    tolerance: Math.max(goal / 100, ROUNDING),
    pause: prepared.pause,
    onStep: () => undefined,
  };
  return async (degree, reference) => {
    const system = await (reference ? prepared.reference(degree) : prepared.discretise(degree));
    if (!solution || !best) return { system, coefficients: new Float64Array(system.size) };
    const start = system.fromPolynomial(best);
    if (!system.residual(start).every(Number.isFinite)) return undefined;
    if (degree < solution.degree) return { system, coefficients: start };
    const { coefficients, converged } = await prepared.solver.solve(system, start, options);
    if (converged && !reference) best = system.toPolynomial(coefficients);
    return converged ? { system, coefficients } : undefined;
  };
}

function upright(mode: Polynomial): Polynomial {
  const [least, most] = rangeOf(mode);
  return -least > most ? blend([-1], [mode]) : mode;
}

function unresolved(
  prepared: PreparedProblem,
  estimate: Estimate,
  error: number,
  inherited: number,
): Warning {
  const [found, wanted] = [error, prepared.tolerance].map((value) => value.toExponential(1));
  const warning = (code: string, cause: string): Warning => ({
    code,
    message: `The eigenvalues' error estimate, ${found}, is above the tolerance, ${wanted}. ${cause}`,
  });
  if (3 * inherited >= error) {
    return warning('inherited', "The domain's boundary or the solution is not known more exactly than that.");
  }
  if (error < 1e-11) return warning('rounding', 'Rounding errors allow no better. Use a looser tolerance.');
  if (estimate.degree < (prepared.degree ?? prepared.maxDegree)) {
    const cause =
      'the data are not smooth, or have very narrow features. Smooth them, or use a looser tolerance.';
    return warning('algebraic', `Up to degree ${estimate.degree}, convergence is slow: ${cause}`);
  }
  const key = prepared.degree === undefined ? 'maxDegree' : 'degree';
  return warning(
    'degree',
    `Degree ${estimate.degree} is too low. Raise method.${key}, or use a looser tolerance.`,
  );
}
