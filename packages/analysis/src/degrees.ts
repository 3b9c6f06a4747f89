import type { Domain, PreparedProblem } from '@ellipsa/core';

/** Sums of a few thousand terms are not more exact. */
export const ROUNDING = 4e-15;

/** The nearest degree at or above this one whose grid has no nodes to spare. */
export function roundUp({ vanishing }: PreparedProblem, degree: number): number {
  const offset = vanishing ? 4 : 2;
  return 4 * Math.ceil((degree + offset) / 4) - offset;
}

/** The lowest degree that can be trusted to show the shape of a solution. */
export function lowestDegree(prepared: PreparedProblem): number {
  return roundUp(prepared, prepared.domain.dimension === 2 ? 8 : 4);
}

/** The degree to compare this one with. */
export function nextDegree(prepared: PreparedProblem, degree: number): number {
  return roundUp(prepared, degree + Math.max(4, 0.2 * degree));
}

/** The relative error that comes from the boundary's own: that distance over the domain's half thickness, twice. */
export function boundaryShare(domain: Domain, distance = domain.boundaryError): number {
  if (!distance) return 0;
  const side = domain.diameter / Math.sqrt(domain.dimension);
  return (2 * distance * side ** (domain.dimension - 1)) / (0.5 * domain.measure);
}
