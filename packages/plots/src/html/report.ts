import type { DomainFunction, Solution } from '@ellipsa/core';
import { plotErrors } from '../pictures/errors.js';
import { plotMap } from '../pictures/map.js';
import { plotSolution, type SolutionOptions } from '../pictures/solution.js';
import { plotSurface } from '../pictures/surface.js';
import { htmlPage, type PageTable } from './page.js';

/** One HTML file with a solution's figures, its warnings, and every picture of it. */
export function htmlReport(u: DomainFunction, options: SolutionOptions = {}): string {
  const { title = 'Solution', label = 'u' } = options;
  const isPlane = u?.domain?.dimension === 2;
  const pictures = [plotSolution(u, { ...options, title: `${isPlane ? 'Contours' : 'Slices'} of ${label}` })];
  if (isPlane) pictures.push(plotSurface(u, { ...options, title: `The graph of ${label}` }));
  pictures.push(plotMap(u.domain, { title: 'The map' }));
  const solution = 'history' in u ? (u as Solution) : undefined;
  const error = Math.max(1e-13, Math.min(1e-3, solution?.errorEstimate ?? 1e-8)) * u.norm('max');
  const { measure } = u.domain;
  const values = {
    heading: 'Values',
    rows: [
      [isPlane ? 'area' : 'volume', rounded(measure, 1e-10 * measure)],
      [`integral of ${label}`, rounded(u.integral(), error * measure)],
      [`min ${label}`, rounded(u.min(), error)],
      [`max ${label}`, rounded(u.max(), error)],
    ],
  };
  if (!solution) return htmlPage({ title, pictures, tables: [values] });
  return htmlPage({
    title,
    warnings: solution.warnings.map(({ message }) => message),
    pictures: [...pictures, plotErrors(solution, { title: 'Convergence' })],
    tables: [outcome(solution), values, probes(solution, error), history(solution)].filter(
      ({ rows }) => rows.length,
    ),
  });
}

function outcome({ status, errorEstimate, tolerance, degree, unknowns, basis }: Solution): PageTable {
  const rows = [
    ['status', status],
    ['error estimate', `${brief(errorEstimate)} of max |u|`],
    ['tolerance', brief(tolerance)],
    ['degree', `${degree} (${unknowns} unknowns, ${basis} basis)`],
  ];
  return { heading: 'Result', rows };
}

function probes(solution: Solution, error: number): PageTable {
  // Differentiating a polynomial of degree n loses a factor of n or more.
  const slopeError = (error * Math.max(1, solution.degree)) / solution.domain.diameter;
  const rows = solution.probes.map(({ point, value, gradient }) => [
    `(${point.join(', ')})`,
    value === null ? 'outside' : rounded(value, error),
    gradient ? `(${gradient.map((slope) => rounded(slope, slopeError)).join(', ')})` : '',
  ]);
  return { heading: 'Probes', names: ['point', 'value', 'gradient'], rows };
}

function history(solution: Solution): PageTable {
  const rows = solution.history.map(({ degree, unknowns, steps, errorEstimate }) => [
    degree,
    unknowns,
    steps,
    brief(errorEstimate),
  ]);
  return { heading: 'Degrees tried', names: ['degree', 'unknowns', 'steps', 'estimate'], rows };
}

function brief(error = Infinity): string {
  return Number.isFinite(error) ? error.toExponential(1) : 'unknown';
}

/** A value down to the digit that an absolute error leaves in doubt. */
function rounded(value: number, error: number): number {
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
  return digits >= 1 ? Number(value.toPrecision(Math.min(13, digits))) : 0;
}
