import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { perimeter, select, thin } from '../plane/polygon.js';
import { evenParameters, sample } from '../plane/series.js';
import type { Series } from '../plane/series.js';
import { measure } from './fit-step.js';

/** About as many points as a fit is made to. */
const WORKING_POINTS = 1200;

/** Below this noise, averaging would move points further than it steadies them. */
export const CLEAN = 3e-5;

/**
 * Fewer points for the same outline, further apart than their noise. A run of noisy points gives its mean. A
 * run of clean ones gives its first, as the mean would lie inside a bend.
 */
export function condense(data: Points, noise: number): Points {
  const count = data[0].length;
  const length = perimeter(select(data, thin(data, 10 * noise)));
  if (count < 1.5 * WORKING_POINTS && length > 4 * noise * count) return data;
  const starts = thin(data, Math.max(length / WORKING_POINTS, Math.min(6 * noise, length / 80)));
  if (noise < CLEAN) return select(data, starts);
  const means = zeroPoints(2, starts.length);
  starts.forEach((start, run) => {
    const end = starts[run + 1] ?? count;
    data.forEach((values, axis) => {
      means[axis][run] = values.subarray(start, end).reduce((sum, value) => sum + value) / (end - start);
    });
  });
  return means;
}

/** The largest distance of points, in order round an outline, from a curve that follows them. */
export function distanceFrom(series: Series, data: Points): number {
  const [even, [x, y]] = [evenParameters(2048), sample(series, 2048)];
  const parameters = new Float64Array(data[0].length);
  thin(data, 0.005).forEach((start, run, starts) => {
    let nearest = 0;
    for (let i = 0, least = Infinity; i < x.length; i++) {
      const square = (x[i] - data[0][start]) ** 2 + (y[i] - data[1][start]) ** 2;
      if (square >= least) continue;
      least = square;
      nearest = i;
    }
    parameters.fill(even[nearest], start, starts[run + 1]);
  });
  return measure(data, series, parameters, 8).worst;
}
