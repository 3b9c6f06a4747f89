import { EllipsaError } from '@ellipsa/core';
import type { MappingContext } from '@ellipsa/core';
import type { Points } from '@ellipsa/polar';
import type { OutlineMap } from '../interior/fill.js';
import type { Frame } from '../outline/frame.js';
import { isSimple } from './crossing.js';
import { mapSeries } from './map-series.js';
import type { Traits } from './map-series.js';
import { paceOf, parametersAt } from './pace.js';
import type { Vertices } from './pace.js';
import { filtered, gaussian, interpolate, withDegree } from './series.js';
import type { Curve, Series } from './series.js';
import { measured, truncate } from './truncation.js';
import type { Truncation } from './truncation.js';

/** An outline with corners. */
export interface Cornered {
  readonly curve: Curve;
  readonly vertices: Vertices;
  /** The vertices that are corners. */
  readonly sharp: readonly number[];
  /** How far the curve may lie from the outline that the user means. */
  readonly uncertainty: number;
}

/**
 * From the closest to the gentlest, in units of 3 / degree. A series cuts a corner by a distance in proportion
 * to its speed there, so the parameter `rest`s at each. A cusp opens only if the curve itself is `blur`red.
 */
const ROUNDINGS = [
  { rest: 4, blur: 0 },
  { rest: 2, blur: 1 },
  { rest: 0.5, blur: 1 },
  { rest: 0, blur: 2 },
];

/** Maps the disk onto the closest smooth outline that has a one-to-one map, and gives that outline too. */
export async function mapRounded(
  outline: Cornered,
  traits: Traits,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap & { readonly series: Series }> {
  for (const rounding of ROUNDINGS.slice(0, -1)) {
    const fit = rounded(outline, rounding, traits.target);
    if (!isSimple(fit.series)) continue;
    try {
      return { ...(await mapSeries(fit, traits, frame, context)), series: fit.series };
    } catch (error) {
      if (!(error instanceof EllipsaError && error.code === 'not-one-to-one')) throw error;
    }
  }
  const fit = rounded(outline, ROUNDINGS[ROUNDINGS.length - 1], traits.target);
  return { ...(await mapSeries(fit, traits, frame, context)), series: fit.series };
}

function rounded(
  { curve, vertices, sharp, uncertainty }: Cornered,
  { rest, blur }: (typeof ROUNDINGS)[number],
  target: number,
): Truncation {
  const degree = Math.min(128, Math.max(64, 8 * sharp.length));
  const unit = 3 / degree;
  const corners = new Set(sharp);
  const pause = Math.min(rest * unit, Math.PI / sharp.length);
  const pace = paceOf(vertices.whitened, (vertex) => (corners.has(vertex) ? pause : 0));
  const samples = curve(parametersAt(vertices, pace, unit));
  const fit = blur
    ? measured(filtered(withDegree(interpolate(samples), degree), gaussian(blur * unit)), samples)
    : truncate(samples, target, degree);
  const tips = curve(Float64Array.from(sharp, (vertex) => vertices.parameters[vertex]));
  return { ...fit, error: fit.error + farthestFrom(samples, tips) + uncertainty };
}

/** How far the tips of corners, which may fall between samples, are from the nearest one. */
function farthestFrom([x, y]: Points, [tipX, tipY]: Points): number {
  const nearest = (k: number): number =>
    x.reduce((least, _, i) => Math.min(least, (x[i] - tipX[k]) ** 2 + (y[i] - tipY[k]) ** 2), Infinity);
  return Math.sqrt(tipX.reduce((most, _, k) => Math.max(most, nearest(k)), 0));
}
