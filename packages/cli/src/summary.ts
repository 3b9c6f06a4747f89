import type { Solution } from '@ellipsa/core';
import { formatError, formatNumber, formatTable } from './format.js';
import { EXIT, type Terminal } from './terminal.js';

/** Prints a solution's warnings, and sets the exit status if it has not converged. */
export function reportStatus(solution: Pick<Solution, 'status' | 'warnings'>, terminal: Terminal): void {
  for (const { message } of solution.warnings) terminal.warn(message);
  if (solution.status !== 'converged') terminal.status = EXIT.notConverged;
}

/** What `solve --json` prints. */
export function summaryData(solution: Solution): Record<string, unknown> {
  const { status, basis, degree, unknowns, errorEstimate, tolerance, domain, probes, history, warnings } =
    solution;
  return {
    status,
    basis,
    degree,
    unknowns,
    errorEstimate,
    tolerance,
    measure: domain.measure,
    integral: solution.integral(),
    min: solution.min(),
    max: solution.max(),
    probes,
    map: { ...domain.quality, boundaryError: domain.boundaryError, fitDistance: domain.fitDistance },
    history,
    warnings,
  };
}

/** What `solve` prints. Each value stops at the digit that the error estimate leaves in doubt. */
export function summaryText(solution: Solution): string {
  const { status, basis, degree, unknowns, errorEstimate, domain, probes } = solution;
  const [min, max] = [solution.min(), solution.max()];
  // A poor estimate must not round the whole result away.
  const error = Math.min(Math.max(errorEstimate, 1e-14), 1e-3) * Math.max(Math.abs(min), Math.abs(max));
  const { fitDistance } = domain;
  const overview = formatTable([
    ['status', status],
    [
      'error estimate',
      formatError(errorEstimate) + (Number.isFinite(errorEstimate) ? ' (relative to max |u|)' : ''),
    ],
    ['degree', `${degree} (${unknowns} unknowns, ${basis} basis)`],
    [domain.dimension === 2 ? 'area' : 'volume', formatNumber(domain.measure, domain.measure * 1e-10)],
    ...(fitDistance === undefined ? [] : [['outline', `within ${formatError(fitDistance)} of the points`]]),
    ['integral of u', formatNumber(solution.integral(), error * domain.measure)],
    ['min u', formatNumber(min, error)],
    ['max u', formatNumber(max, error)],
  ]);
  if (!probes.length) return overview;

  // Differentiating a polynomial of degree n loses a factor of n or more.
  const slopeError = (error * Math.max(degree, 1)) / domain.diameter;
  const tuple = (values: ArrayLike<number>, within: number): string =>
    `(${Array.from(values, (value) => formatNumber(value, within)).join(', ')})`;
  const rows = probes.map(({ point, value, gradient }) =>
    value === null || gradient === null
      ? [tuple(point, 0), 'outside']
      : [tuple(point, 0), formatNumber(value, error), tuple(gradient, slopeError)],
  );
  return `${overview}\n\n${formatTable([['point', 'u', 'grad u'], ...rows])}`;
}
