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
  const digits = Math.max(3, Math.min(12, Math.ceil(-Math.log10(solution?.errorEstimate ?? 1e-8))));
  const number = (value: number): number => Number(value.toPrecision(digits));
  const values = {
    heading: 'Values',
    rows: [
      [isPlane ? 'area' : 'volume', number(u.domain.measure)],
      [`integral of ${label}`, number(u.integral())],
      [`min ${label}`, number(u.min())],
      [`max ${label}`, number(u.max())],
    ],
  };
  if (!solution) return htmlPage({ title, pictures, tables: [values] });
  return htmlPage({
    title,
    warnings: solution.warnings.map(({ message }) => message),
    pictures: [...pictures, plotErrors(solution, { title: 'Convergence' })],
    tables: [outcome(solution), values, probes(solution, number), history(solution)].filter(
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

function probes(solution: Solution, number: (value: number) => number): PageTable {
  const rows = solution.probes.map(({ point, value, gradient }) => [
    `(${point.join(', ')})`,
    value === null ? 'outside' : number(value),
    gradient ? `(${gradient.map(number).join(', ')})` : '',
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
