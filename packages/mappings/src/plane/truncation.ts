import type { Points } from '@ellipsa/polar';
import { leastDegree } from '../outline/boundary.js';
import { largestGap, pointAt } from '../outline/frame.js';
import { interpolate, sample, tailsOf, withDegree } from './series.js';
import type { Series } from './series.js';

/** A series that stands for a curve, with its largest distance from the curve and the place of that. */
export interface Truncation {
  readonly series: Series;
  readonly error: number;
  readonly worst: readonly number[];
}

/**
 * The shortest series within `target` of a curve's even samples, or nearly as close as degree `most` gets.
 * The samples outnumber the modes by far, so the largest gap at them is the largest anywhere.
 */
export function truncate(samples: Points, target: number, most: number): Truncation {
  const full = interpolate(samples);
  const tails = tailsOf(full);
  // The largest gap exceeds the root mean square by a small factor.
  const degree = leastDegree((m) => tails[m], Math.max(target / 4, 1.5 * tails[most]), most);
  return measured(withDegree(full, degree), samples);
}

/** How far a series lies from a curve's even samples. */
export function measured(series: Series, samples: Points): Truncation {
  const { gap, index } = largestGap(samples, sample(series, samples[0].length));
  return { series, error: gap, worst: pointAt(samples, index) };
}
