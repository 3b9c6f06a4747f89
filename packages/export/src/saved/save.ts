import { EllipsaError, type Polynomial, type Solution } from '@ellipsa/core';
import { checksumOf, FORMAT, VERSION, type SavedPolynomial } from './format.js';
import { storedMap } from './stored-map.js';

/** A solution with its domain, as JSON text. `loadSolution` needs neither the problem nor its plugins. */
export function saveSolution(solution: Solution): string {
  if (!solution?.history) {
    throw new EllipsaError(
      'invalid-value',
      'Only the result of a solve can be saved. Was the solve awaited?',
    );
  }
  const { domain, status, degree, tolerance, basis, coefficients, history, warnings } = solution;
  if (![coefficients, solution.polynomial.coefficients].every((all) => all.every(Number.isFinite))) {
    throw new EllipsaError(
      'not-finite',
      'The solve diverged to values that are not finite, so there is nothing to save.',
    );
  }
  const stored = storedMap(solution);
  const map = stored.components.map(plain);
  const u = plain(solution.polynomial);
  const errorEstimate = solution.errorEstimate + stored.relativeError;
  const isLost = status === 'converged' && solution.errorEstimate <= tolerance && errorEstimate > tolerance;
  const fields = {
    format: FORMAT,
    version: VERSION,
    dimension: domain.dimension,
    checksum: checksumOf([...map, u]),
    probes: solution.probes.map(({ point }) => point),
    report: {
      status: isLost ? 'unresolved' : status,
      degree,
      errorEstimate,
      tolerance,
      basis,
      // Loading finds the probes that are outside again.
      warnings: [...warnings.filter(({ code }) => code !== 'outside'), ...stored.warnings],
      history,
      coefficients: Array.from(coefficients),
    },
    domain: {
      boundaryError: domain.boundaryError + stored.distance,
      fitDistance: domain.fitDistance,
      warnings: domain.warnings,
      map,
    },
    u,
  };
  const lines = Object.entries(fields).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`);
  return `{\n${lines.join(',\n')}\n}\n`;
}

function plain({ degree, coefficients }: Polynomial): SavedPolynomial {
  return { degree, coefficients: Array.from(coefficients) };
}
