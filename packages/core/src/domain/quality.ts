import type { Points } from '@ellipsa/polar';
import { maximise } from '../numerics/maximise.js';
import type { Chart } from './chart.js';
import { extremeDeterminant } from './folds.js';
import { invertJacobian } from './invert-jacobian.js';
import type { Survey } from './survey.js';

/** How good a map is. The nearer it is to a similarity, the fewer steps a solve takes. */
export interface MapQuality {
  /** The range of |det J|. */
  readonly minDeterminant: number;
  readonly maxDeterminant: number;
  /** The worst ratio of J's largest singular value to its smallest: 1 for a conformal map. */
  readonly distortion: number;
}

export function qualityOf(chart: Chart, survey: Survey, orientation: number): MapQuality {
  const distortion = maximise((points) => distortions(chart.at(points).jacobian), {
    points: survey.ball,
    values: distortions(survey.jacobian),
    spacing: survey.spacing,
  });
  return {
    minDeterminant: -extremeDeterminant(chart, survey, -orientation).value,
    maxDeterminant: extremeDeterminant(chart, survey, orientation).value,
    distortion: Math.max(1, distortion.value),
  };
}

function distortions(jacobian: readonly Points[]): Float64Array {
  const { inverse, determinant } = invertJacobian(jacobian);
  return determinant.map((_, p) => spectralNorm(jacobian, p) * spectralNorm(inverse, p));
}

/** The root of the largest eigenvalue of G = M M^T, by the trigonometric formula. A 2 x 2 is padded with zeros. */
function spectralNorm(matrix: readonly Points[], p: number): number {
  const gram = (i: number, j: number): number => {
    let total = 0;
    if (j < matrix.length) for (let k = 0; k < matrix.length; k++) total += matrix[i][k][p] * matrix[j][k][p];
    return total;
  };
  const mean = (gram(0, 0) + gram(1, 1) + gram(2, 2)) / 3;
  const a = gram(0, 0) / mean - 1,
    b = gram(1, 1) / mean - 1,
    c = gram(2, 2) / mean - 1;
  const d = gram(0, 1) / mean,
    e = gram(0, 2) / mean,
    f = gram(1, 2) / mean;
  if (matrix.length === 2) return Math.sqrt(mean * (1.5 + Math.hypot((a - b) / 2, d)));
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
  const determinant = a * (b * c - f * f) - d * (d * c - f * e) + e * (d * f - b * e);
  const cosine = spread ? Math.max(-1, Math.min(1, determinant / (2 * spread ** 3))) : 0;
  return Math.sqrt(mean * (1 + 2 * spread * Math.cos(Math.acos(cosine) / 3)));
}
