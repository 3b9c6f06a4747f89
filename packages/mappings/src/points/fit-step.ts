import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { degreeOf, expand } from '../plane/series.js';
import type { Series } from '../plane/series.js';
import { solvePositive } from '../outline/cholesky.js';

/** A curve, and the place on it that stands for each data point. */
export interface Fit {
  readonly series: Series;
  readonly parameters: Float64Array;
  /** From the curve to each point. */
  readonly misses: Points;
  readonly velocity: Points;
  /** The root mean square and the largest of the misses' lengths. */
  readonly typical: number;
  readonly worst: number;
}

/** Measures a curve against the data, after `moves` Newton steps of each parameter towards its nearest point. */
export function measure(data: Points, series: Series, start: Float64Array, moves: number): Fit {
  const parameters = start.slice();
  const count = parameters.length;
  const [missX, missY] = zeroPoints(2, count);
  const reach = 0.5 / degreeOf(series);
  for (let move = 0; ; move++) {
    const { position, velocity, acceleration } = expand(series, parameters);
    const [[x, y], [dx, dy], [ddx, ddy]] = [position, velocity, acceleration];
    let [sum, worst, along] = [0, 0, 0];
    for (let p = 0; p < count; p++) {
      missX[p] = data[0][p] - x[p];
      missY[p] = data[1][p] - y[p];
      const square = missX[p] ** 2 + missY[p] ** 2;
      sum += square;
      worst = Math.max(worst, square);
      along += (missX[p] * dx[p] + missY[p] * dy[p]) ** 2 / (dx[p] ** 2 + dy[p] ** 2);
    }
    if (move === moves || along < 1e-3 * sum) {
      const typical = Math.sqrt(sum / count);
      return { series, parameters, misses: [missX, missY], velocity, typical, worst: Math.sqrt(worst) };
    }
    for (let p = 0; p < count; p++) {
      const stiffness = dx[p] ** 2 + dy[p] ** 2 + Math.max(0, -missX[p] * ddx[p] - missY[p] * ddy[p]);
      const step = (missX[p] * dx[p] + missY[p] * dy[p]) / stiffness || 0;
      parameters[p] += Math.max(-reach, Math.min(reach, step));
    }
  }
}

/** The sum over modes m of `penalty[m]` times the mode's squared weights. */
export function roughness(series: Series, penalty: Float64Array): number {
  let sum = 0;
  for (const weights of series) {
    for (let i = 0; i < weights.length; i++) sum += penalty[(i + 1) >> 1] * weights[i] ** 2;
  }
  return sum;
}

/**
 * One Gauss-Newton step: the series that minimises
 *
 *     mean of (normal miss^2 + drag * tangential miss^2)  +  roughness.
 *
 * With drag 1 that is a linear fit at fixed parameters. A small drag lets the curve slide past the points.
 * Products of sines and cosines are sums of them, so the normal equations cost O(points x degree) to form.
 */
export function improve(fit: Fit, penalty: Float64Array, drag: number): Series | undefined {
  const size = fit.series[0].length;
  const { moments, right } = accumulate(fit, drag);
  const matrix = new Float64Array(4 * size * size);
  fillBlock(matrix, 0, size, moments[0]);
  fillBlock(matrix, 2 * size * size, size, moments[1]);
  fillBlock(matrix, 2 * size * size + size, size, moments[2]);
  fit.series.forEach((weights, axis) => {
    for (let i = 0; i < size; i++) {
      const row = axis * size + i;
      matrix[row * (2 * size + 1)] += penalty[(i + 1) >> 1] + 1e-14;
      right[row] -= penalty[(i + 1) >> 1] * weights[i];
    }
  });
  if (!solvePositive(matrix, right)) return undefined;
  return fit.series.map((weights, axis) => weights.map((weight, i) => weight + right[axis * size + i]));
}

/** Means of each entry (xx, xy, yy) of the points' metrics times cos mt and sin mt, at 2m and 2m + 1. */
function accumulate(fit: Fit, drag: number): { moments: Float64Array[]; right: Float64Array } {
  const { parameters, misses, velocity } = fit;
  const degree = degreeOf(fit.series);
  const size = 2 * degree + 1;
  const [ofXX, ofXY, ofYY] = zeroPoints(3, 2 * size);
  const [ofX, ofY] = zeroPoints(2, size + 1);
  const share = 1 / parameters.length;
  for (let p = 0; p < parameters.length; p++) {
    const dx = velocity[0][p];
    const dy = velocity[1][p];
    const relief = drag === 1 ? 0 : (share * (1 - drag)) / (dx * dx + dy * dy);
    const xx = share - relief * dx * dx;
    const xy = -relief * dx * dy;
    const yy = share - relief * dy * dy;
    const pullX = xx * misses[0][p] + xy * misses[1][p];
    const pullY = xy * misses[0][p] + yy * misses[1][p];
    const stepCos = Math.cos(parameters[p]);
    const stepSin = Math.sin(parameters[p]);
    for (let i = 0, cos = 1, sin = 0; i < 2 * size; i += 2) {
      ofXX[i] += xx * cos;
      ofXX[i + 1] += xx * sin;
      ofXY[i] += xy * cos;
      ofXY[i + 1] += xy * sin;
      ofYY[i] += yy * cos;
      ofYY[i + 1] += yy * sin;
      if (i < size) {
        ofX[i] += pullX * cos;
        ofX[i + 1] += pullX * sin;
        ofY[i] += pullY * cos;
        ofY[i + 1] += pullY * sin;
      }
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
  }
  const right = new Float64Array(2 * size);
  [ofX, ofY].forEach((pulls, axis) => {
    right[axis * size] = pulls[0];
    right.set(pulls.subarray(2), axis * size + 1);
  });
  return { moments: [ofXX, ofXY, ofYY], right };
}

function fillBlock(matrix: Float64Array, start: number, size: number, moments: Float64Array): void {
  for (let i = 0; i < size; i++) {
    const m = (i + 1) >> 1;
    const rowIsSine = i > 0 && i % 2 === 0;
    for (let j = 0; j < size; j++) {
      const k = (j + 1) >> 1;
      const columnIsSine = j > 0 && j % 2 === 0;
      const sum = 2 * (m + k);
      const gap = 2 * Math.abs(m - k);
      const twice =
        rowIsSine === columnIsSine
          ? moments[gap] + (rowIsSine ? -moments[sum] : moments[sum])
          : moments[sum + 1] + (rowIsSine === m > k ? moments[gap + 1] : -moments[gap + 1]);
      matrix[start + 2 * size * i + j] = twice / 2;
    }
  }
}
