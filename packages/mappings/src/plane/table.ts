import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { derivative, sample, TURN } from './series.js';
import type { Series } from './series.js';
import { SAMPLES } from './trace.js';

export type Table = (parameters: Float64Array) => { position: Points; velocity: Points };

/** Cubic Hermite interpolation in a fine table of a series. */
export function tabulate(series: Series): Table {
  const [values, slopes] = [sample(series, SAMPLES), sample(derivative(series), SAMPLES)];
  const step = TURN / SAMPLES;
  return (parameters) => {
    const all = zeroPoints(4, parameters.length);
    const [position, velocity] = [all.slice(0, 2), all.slice(2)];
    for (let axis = 0; axis < 2; axis++) {
      const [value, slope, result, rate] = [values[axis], slopes[axis], position[axis], velocity[axis]];
      for (let p = 0; p < parameters.length; p++) {
        const cell = Math.floor(parameters[p] / step);
        const u = parameters[p] / step - cell;
        const i = cell & (SAMPLES - 1);
        const j = (cell + 1) & (SAMPLES - 1);
        const mean = (value[j] - value[i]) / step;
        const square = 3 * mean - 2 * slope[i] - slope[j];
        const cube = slope[i] + slope[j] - 2 * mean;
        result[p] = value[i] + step * u * (slope[i] + u * (square + u * cube));
        rate[p] = slope[i] + u * (2 * square + 3 * u * cube);
      }
    }
    return { position, velocity };
  };
}
