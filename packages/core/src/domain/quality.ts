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
  if (jacobian.length === 2) return planeDistortions(jacobian);
  const { inverse, determinant } = invertJacobian(jacobian);
  return determinant.map((_, p) => spectralNorm(jacobian, p) * spectralNorm(inverse, p));
}

/** The singular values are the sum and the difference of the sizes of J's conformal and anticonformal parts. */
function planeDistortions([[j0, j1], [j2, j3]]: readonly Points[]): Float64Array {
  const ratios = new Float64Array(j0.length);
  for (let p = 0; p < ratios.length; p++) {
    const a = j0[p],
      b = j1[p],
      c = j2[p],
      d = j3[p];
    const largest = Math.sqrt((a + d) ** 2 + (b - c) ** 2) + Math.sqrt((a - d) ** 2 + (b + c) ** 2);
    ratios[p] = (largest * largest) / (4 * Math.abs(a * d - b * c));
  }
  return ratios;
}

/** The root of the largest eigenvalue of the 3 x 3 G = M M^T, by the trigonometric formula. */
function spectralNorm(matrix: readonly Points[], p: number): number {
  const gram = (i: number, j: number): number =>
    matrix[i][0][p] * matrix[j][0][p] + matrix[i][1][p] * matrix[j][1][p] + matrix[i][2][p] * matrix[j][2][p];
  const mean = (gram(0, 0) + gram(1, 1) + gram(2, 2)) / 3;
  const a = gram(0, 0) / mean - 1,
    b = gram(1, 1) / mean - 1,
    c = gram(2, 2) / mean - 1;
  const d = gram(0, 1) / mean,
    e = gram(0, 2) / mean,
    f = gram(1, 2) / mean;
  const spread = Math.sqrt((a * a + b * b + c * c + 2 * (d * d + e * e + f * f)) / 6);
  const determinant = a * (b * c - f * f) - d * (d * c - f * e) + e * (d * f - b * e);
  const cosine = spread ? Math.max(-1, Math.min(1, determinant / (2 * spread ** 3))) : 0;
  return Math.sqrt(mean * (1 + 2 * spread * Math.cos(Math.acos(cosine) / 3)));
}
