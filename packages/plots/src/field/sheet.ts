import { EllipsaError, type DomainFunction } from '@ellipsa/core';
import { evaluate, zeroPoints } from '@ellipsa/polar';
import { range } from 'd3-array';
import type { Pair } from '../svg/path.js';

/** A closed curve, as its points in order. */
export type Ring = readonly Pair[];

/** Values on a square grid that is laid over a region of a plane. Node (i, j) has the index i + size j. */
export interface Sheet {
  readonly size: number;
  readonly s: Float64Array;
  readonly t: Float64Array;
  /** They may continue a little past the outline, and are NaN beyond that. */
  readonly values: Float64Array;
  /** The values in the region and on its outline. */
  readonly shown: Float64Array;
  readonly outline: readonly Ring[];
}

export function checkDrawable(u: DomainFunction): void {
  if (!u?.polynomial)
    throw new EllipsaError('invalid-value', 'Expected a solution to draw. Was the solve awaited?');
  if (!u.polynomial.coefficients.every(Number.isFinite)) {
    throw new EllipsaError('not-finite', 'The solution is not finite, so there is nothing to draw.');
  }
}

/**
 * A square bent onto the unit disk and carried to a plane domain. It needs no inverse map, has no seam, and its
 * border is the true boundary. It is finer near the border, as the polynomials are.
 */
export function domainSheet(u: DomainFunction, resolution?: number): Sheet {
  const size = resolution ?? Math.min(360, Math.max(200, 2 * u.polynomial.degree));
  const line = range(size).map((i) => {
    const even = (2 * i) / (size - 1) - 1;
    return (even + Math.sin((Math.PI * even) / 2)) / 2;
  });
  const disk = zeroPoints(2, size * size);
  line.forEach((b, j) =>
    line.forEach((a, i) => {
      disk[0][i + size * j] = a * Math.sqrt(1 - (b * b) / 2);
      disk[1][i + size * j] = b * Math.sqrt(1 - (a * a) / 2);
    }),
  );
  const [s, t] = u.domain.map(disk);
  const [values] = evaluate([u.polynomial], disk);
  const last = size - 1;
  const border = [
    ...range(0, last),
    ...range(last, size * size - 1, size),
    ...range(size * size - 1, size * last, -1),
    ...range(size * last, 0, -size),
  ];
  return { size, s, t, values, shown: values, outline: [border.map((p) => [s[p], t[p]])] };
}
