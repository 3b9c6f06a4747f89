import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import FFT from 'fft.js';

export const TURN = 2 * Math.PI;

/** A closed plane curve: its points at any parameters, with period 2 pi. */
export type Curve = (parameters: Float64Array) => Points;

/** A closed plane curve as a Fourier series. Each axis holds the weights of 1, cos t, sin t, cos 2t, ... */
export type Series = readonly Float64Array[];

export function degreeOf(series: Series): number {
  return (series[0].length - 1) / 2;
}

/** Cut off, or padded with zeros. */
export function withDegree(series: Series, degree: number): Float64Array[] {
  return series.map((weights) => {
    const resized = new Float64Array(2 * degree + 1);
    resized.set(weights.subarray(0, resized.length));
    return resized;
  });
}

/** `count` even steps round the circle, from zero. */
export function evenParameters(count: number): Float64Array {
  const parameters = new Float64Array(count);
  for (let i = 0; i < count; i++) parameters[i] = (TURN * i) / count;
  return parameters;
}

/** A transform with its two complex arrays, which no result refers to. */
interface Plan {
  readonly fft: FFT;
  readonly samples: Float64Array;
  readonly spectrum: Float64Array;
}

const plans = new Map<number, Plan>();

function planOf(count: number): Plan {
  let plan = plans.get(count);
  if (!plan) {
    const [samples, spectrum] = zeroPoints(2, 2 * count);
    plans.set(count, (plan = { fft: new FFT(count), samples, spectrum }));
  }
  return plan;
}

/** The series through samples at `evenParameters`. Their number is a power of two. */
export function interpolate([x, y]: Points): Series {
  const count = x.length;
  const { fft, samples, spectrum } = planOf(count);
  for (let i = 0; i < count; i++) {
    samples[2 * i] = x[i] / count;
    samples[2 * i + 1] = y[i] / count;
  }
  fft.transform(spectrum, samples);
  const [ofX, ofY] = zeroPoints(2, count - 1);
  [ofX[0], ofY[0]] = spectrum;
  for (let m = 1; m < count / 2; m++) {
    const up = 2 * m;
    const down = 2 * (count - m);
    ofX[up - 1] = spectrum[up] + spectrum[down];
    ofX[up] = spectrum[down + 1] - spectrum[up + 1];
    ofY[up - 1] = spectrum[up + 1] + spectrum[down + 1];
    ofY[up] = spectrum[up] - spectrum[down];
  }
  return [ofX, ofY];
}

/** The curve at `evenParameters`. `count` is a power of two, above twice the degree. */
export function sample([ofX, ofY]: Series, count: number): Points {
  const { fft, samples, spectrum } = planOf(count);
  spectrum.fill(0).set([count * ofX[0], count * ofY[0]]);
  for (let m = 1, half = count / 2; 2 * m < ofX.length; m++) {
    const up = 2 * m;
    const down = 2 * (count - m);
    spectrum[up] = half * (ofX[up - 1] + ofY[up]);
    spectrum[up + 1] = half * (ofY[up - 1] - ofX[up]);
    spectrum[down] = half * (ofX[up - 1] - ofY[up]);
    spectrum[down + 1] = half * (ofY[up - 1] + ofX[up]);
  }
  fft.inverseTransform(samples, spectrum);
  const [x, y] = zeroPoints(2, count);
  for (let i = 0; i < count; i++) {
    x[i] = samples[2 * i];
    y[i] = samples[2 * i + 1];
  }
  return [x, y];
}

/** The curve and its first two derivatives at scattered parameters. */
export function expand(
  [ofX, ofY]: Series,
  parameters: Float64Array,
): { position: Points; velocity: Points; acceleration: Points } {
  const [x, y, dx, dy, ddx, ddy] = zeroPoints(6, parameters.length);
  for (let p = 0; p < parameters.length; p++) {
    const stepCos = Math.cos(parameters[p]);
    const stepSin = Math.sin(parameters[p]);
    // prettier-ignore
    let cos = 1, sin = 0, x0 = ofX[0], y0 = ofY[0], x1 = 0, y1 = 0, x2 = 0, y2 = 0;
    for (let m = 1, i = 1; i < ofX.length; m++, i += 2) {
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
      const inX = ofX[i] * cos + ofX[i + 1] * sin;
      const inY = ofY[i] * cos + ofY[i + 1] * sin;
      x0 += inX;
      y0 += inY;
      x1 += m * (ofX[i + 1] * cos - ofX[i] * sin);
      y1 += m * (ofY[i + 1] * cos - ofY[i] * sin);
      x2 -= m * m * inX;
      y2 -= m * m * inY;
    }
    x[p] = x0;
    y[p] = y0;
    dx[p] = x1;
    dy[p] = y1;
    ddx[p] = x2;
    ddy[p] = y2;
  }
  return { position: [x, y], velocity: [dx, dy], acceleration: [ddx, ddy] };
}

export function curveOf(series: Series): Curve {
  return (parameters) => expand(series, parameters).position;
}

/** Mode m multiplied by `factor(m)`. */
export function filtered(series: Series, factor: (mode: number) => number): Series {
  return series.map((weights) => weights.map((weight, i) => weight * factor((i + 1) >> 1)));
}

export function derivative(series: Series): Series {
  return series.map((weights) =>
    weights.map((_, i) => (i % 2 ? ((i + 1) / 2) * weights[i + 1] : i && (-i / 2) * weights[i - 1])),
  );
}

/** The inverse of `derivative`, for a series with no constant term. */
export function antiderivative(series: Series): Series {
  return filtered(derivative(series), (m) => m && -1 / (m * m));
}

/** `tails[m]` is the root mean square of the modes beyond m, of all the axes together. */
export function tailsOf(series: Series): Float64Array {
  const tails = new Float64Array(degreeOf(series) + 1);
  for (let m = tails.length - 1, sum = 0; m > 0; m--) {
    for (const weights of series) sum += (weights[2 * m - 1] ** 2 + weights[2 * m] ** 2) / 2;
    tails[m - 1] = Math.sqrt(sum);
  }
  return tails;
}

/** The terms of x + iy in e^(imt) with m > 0. */
export function analyticPart([ofX, ofY]: Series): Series {
  const [x, y] = zeroPoints(2, ofX.length);
  for (let i = 1; i < ofX.length; i += 2) {
    x[i] = y[i + 1] = (ofX[i] + ofY[i + 1]) / 2;
    y[i] = (ofY[i] - ofX[i + 1]) / 2;
    x[i + 1] = -y[i];
  }
  return [x, y];
}

/** The factors with which `filtered` blurs over a `width` of the parameter. */
export function gaussian(width: number): (mode: number) => number {
  return (mode) => Math.exp(-((mode * width) ** 2) / 2);
}
