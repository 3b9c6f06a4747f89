import type { Points } from '@ellipsa/polar';

/** The share of the energy that holds det J near 1. The rest keeps angles, which matter more to a solve. */
const SIZE = 0.02;

export interface Distortion {
  /** The weighted sum of e^2. */
  readonly energy: number;
  /** The largest e. */
  readonly largest: number;
  readonly minDeterminant: number;
}

/**
 * The distortion of a map that keeps the ball's measure, in the form of Garanzha's foldover-free energy:
 *
 *     e = (1 - SIZE) |J|^2 / (d chi^(2/d)) + SIZE (det J^2 + 1) / (2 chi),
 *     chi = (det J + sqrt(softness^2 + det J^2)) / 2.
 *
 * It is 1 for a rotation, finite on a fold, and a barrier against folds as the softness goes to zero.
 * `jacobian[i][j][p]` is overwritten with the energy's derivative by that entry.
 */
export function distortion(jacobian: readonly Points[], weights: Float64Array, softness: number): Distortion {
  return (jacobian.length === 2 ? inPlane : inSpace)(jacobian, weights, softness * softness);
}

function inPlane(
  [[J00, J01], [J10, J11]]: readonly Points[],
  weights: Float64Array,
  soft: number,
): Distortion {
  let energy = 0;
  let largest = 0;
  let minDeterminant = Infinity;
  for (let p = 0; p < weights.length; p++) {
    // prettier-ignore
    const a = J00[p], b = J01[p], c = J10[p], d = J11[p];
    const det = a * d - b * c;
    const root = Math.sqrt(soft + det * det);
    const perChi = det > 0 ? 2 / (det + root) : (2 * (root - det)) / soft;
    const e = ((1 - SIZE) * (a * a + b * b + c * c + d * d) + SIZE * (det * det + 1)) * 0.5 * perChi;
    const outer = 2 * weights[p] * e;
    const byEntry = outer * (1 - SIZE) * perChi;
    const byDet = outer * (SIZE * det * perChi - e / root);
    J00[p] = byEntry * a + byDet * d;
    J01[p] = byEntry * b - byDet * c;
    J10[p] = byEntry * c - byDet * b;
    J11[p] = byEntry * d + byDet * a;
    energy += weights[p] * e * e;
    if (e > largest) largest = e;
    if (det < minDeterminant) minDeterminant = det;
  }
  return { energy, largest, minDeterminant };
}

function inSpace(jacobian: readonly Points[], weights: Float64Array, soft: number): Distortion {
  const [[J00, J01, J02], [J10, J11, J12], [J20, J21, J22]] = jacobian;
  let energy = 0;
  let largest = 0;
  let minDeterminant = Infinity;
  for (let p = 0; p < weights.length; p++) {
    // prettier-ignore
    const a = J00[p], b = J01[p], c = J02[p], d = J10[p], f = J11[p], g = J12[p], h = J20[p], i = J21[p], j = J22[p];
    const det = a * (f * j - g * i) + b * (g * h - d * j) + c * (d * i - f * h);
    const root = Math.sqrt(soft + det * det);
    const perChi = det > 0 ? 2 / (det + root) : (2 * (root - det)) / soft;
    const factor = ((1 - SIZE) / 3) * Math.cbrt(perChi * perChi);
    const shape = factor * (a * a + b * b + c * c + d * d + f * f + g * g + h * h + i * i + j * j);
    const size = SIZE * (det * det + 1) * 0.5 * perChi;
    const e = shape + size;
    const outer = 2 * weights[p] * e;
    const byEntry = outer * 2 * factor;
    const byDet = outer * (SIZE * det * perChi - ((2 / 3) * shape + size) / root);
    J00[p] = byEntry * a + byDet * (f * j - g * i);
    J01[p] = byEntry * b + byDet * (g * h - d * j);
    J02[p] = byEntry * c + byDet * (d * i - f * h);
    J10[p] = byEntry * d + byDet * (c * i - b * j);
    J11[p] = byEntry * f + byDet * (a * j - c * h);
    J12[p] = byEntry * g + byDet * (b * h - a * i);
    J20[p] = byEntry * h + byDet * (b * g - c * f);
    J21[p] = byEntry * i + byDet * (c * d - a * g);
    J22[p] = byEntry * j + byDet * (a * f - b * d);
    energy += weights[p] * e * e;
    if (e > largest) largest = e;
    if (det < minDeterminant) minDeterminant = det;
  }
  return { energy, largest, minDeterminant };
}
