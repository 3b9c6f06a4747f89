import type { Points } from '@ellipsa/polar';
import type { Frame } from '../outline/frame.js';
import { chord, turns } from '../plane/polygon.js';

/** How far points stray across their outline, as standard deviations in the frame's units. */
export interface Noise {
  /** What their last decimal place explains. */
  readonly rounding: number;
  /** What they show, and at least that. */
  readonly total: number;
}

const WINDOW = 7;

/** With fewer points, scatter cannot be told from shape. */
export const FEWEST_FOR_SCATTER = 40;

export function estimateNoise(data: Points, physical: Points, frame: Frame): Noise {
  // Round numbers are exact if they are coarse, or if they lie on straight lines, as on a drawn polygon.
  const place = lastPlace(physical, frame) / frame.size;
  const straight = turns(data).filter((angle) => Math.abs(angle) < 1e-9).length / data[0].length;
  const rounding = place > 0.06 || straight > 0.85 ? 0 : place / Math.sqrt(12);
  return { rounding, total: Math.max(rounding, estimateScatter(data)) };
}

/**
 * The scatter across the outline, from the lower quartile of sixth divided differences, which is blind to
 * the smooth part and to corners. Where points are sparse it is an overestimate.
 */
export function estimateScatter(data: Points): number {
  const [x, y] = data;
  const count = x.length;
  if (count < FEWEST_FOR_SCATTER) return 0;
  const sizes: number[] = [];
  const [along, across] = [new Float64Array(WINDOW), new Float64Array(WINDOW)];
  for (let first = 0; first < count; first += Math.ceil(count / 4000)) {
    const last = (first + WINDOW - 1) % count;
    const length = chord(data, first, last);
    const [cos, sin] = [(x[last] - x[first]) / length, (y[last] - y[first]) / length];
    for (let k = 0; k < WINDOW; k++) {
      const p = (first + k) % count;
      along[k] = ((x[p] - x[first]) * cos + (y[p] - y[first]) * sin) / length;
      across[k] = (y[p] - y[first]) * cos - (x[p] - x[first]) * sin;
    }
    let [difference, norm] = [0, 0];
    for (let k = 0; k < WINDOW; k++) {
      let weight = 1;
      for (let j = 0; j < WINDOW; j++) if (j !== k) weight /= along[k] - along[j];
      difference += weight * across[k];
      norm += weight * weight;
    }
    const size = Math.abs(difference) / Math.sqrt(norm);
    if (Number.isFinite(size)) sizes.push(size);
  }
  // The lower quartile of |N(0, 1)| is 0.3186.
  return sizes.length ? Float64Array.from(sizes).sort()[sizes.length >> 2] / 0.3186 : 0;
}

/** The last decimal place that any coordinate uses: 0.01 for 1.25. It is 0 if they use all their digits. */
function lastPlace(points: Points, frame: Frame): number {
  for (
    let power = Math.ceil(Math.log10(frame.size));
    10 ** power > 1e3 * frame.rounding * frame.size;
    power--
  ) {
    const place = 10 ** power;
    const whole = (value: number): boolean => Math.abs(value / place - Math.round(value / place)) < 1e-2;
    if (points.every((values) => values.every(whole))) return place;
  }
  return 0;
}
