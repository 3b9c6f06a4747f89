import type { Points } from '@ellipsa/polar';
import { EllipsaError, formatPoint, type Path } from '../errors.js';
import type { Variables } from '../interfaces/formula.js';
import { firstNotFinite } from '../numerics/arrays.js';
import { pointAt } from '../numerics/points.js';

/** Physical points, with the domain's size, which decides how many digits tell them apart. */
export interface Places {
  readonly points: Points;
  readonly extent: number;
}

/** "the point (x, y)", and the state there if it matters. */
export function placeOf({ points, extent }: Places, p: number, state?: Variables): string {
  const where = state?.u ? `, where u = ${Number(state.u[p].toPrecision(4))}` : '';
  return `the point ${formatPoint(pointAt(points, p), extent)}${where}`;
}

/** An error for the first value that is NaN or infinite, if there is one. */
export function notFinite(
  values: Float64Array,
  places: Places,
  path: Path,
  state?: Variables,
): EllipsaError | undefined {
  const p = firstNotFinite(values);
  if (p < 0) return undefined;
  const advice = state
    ? ' No other start that was tried is better: check the formula, or give an "initial" where it is defined.'
    : '';
  return new EllipsaError(
    'not-finite',
    `The value is ${values[p]} at ${placeOf(places, p, state)}.${advice}`,
    { path },
  );
}

export function checkedFinite(values: Float64Array, places: Places, path: Path): Float64Array {
  const error = notFinite(values, places, path);
  if (error) throw error;
  return values;
}
