import type { BasisChange } from '@ellipsa/core';
import { polynomialSize } from '@ellipsa/polar';
import { axisMatrix, diskMatrix, latitudeMatrices, ordersOf } from './couplings.js';

/** A small orthogonal matrix, row by row, that takes the coefficients at `from` to those at `to`. */
interface Block {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly matrix: Float64Array;
}

/** The three stages of each degree. */
const stagesByDegree: Block[][][] = [];

/**
 * The change to the normalised polar functions, in O(n^4) and three stages, where s = j + k:
 *
 * 1. In the (y, z) plane, from the disk polynomials k of degree s to the circular harmonics m.
 * 2. For each m, from s to the spherical harmonics of degree l about the x axis.
 * 3. For each l, from harmonics about the x axis to harmonics about the z axis.
 */
export function ballRotation(degree: number): Pick<BasisChange, 'apply' | 'transpose'> {
  while (stagesByDegree.length <= degree) stagesByDegree.push(stagesOf(stagesByDegree.length));
  const stages = [0, 1, 2].map((stage) => stagesByDegree.slice(0, degree + 1).flatMap((all) => all[stage]));
  return {
    apply: (vector) => stages.reduce((v, blocks) => multiply(blocks, v, false), vector),
    transpose: (vector) => stages.reduceRight((v, blocks) => multiply(blocks, v, true), vector),
  };
}

function stagesOf(n: number): Block[][] {
  const first = polynomialSize(3, n - 1);
  const byPaper = (j: number, k: number): number => first + j * (n + 1) - (j * (j - 1)) / 2 + k;
  const byDisk = (s: number, m: number, sine: number): number => first + (s * (s + 1)) / 2 + m - sine;
  const bySphere = (l: number, m: number, sine: number): number =>
    first + (l * (l - 1)) / 2 + (m && 2 * m - 1 + sine);
  const block = (from: number[], to: number[], matrix: Float64Array): Block => ({
    from: Int32Array.from(from),
    to: Int32Array.from(to),
    matrix,
  });
  const [disk, latitude, axis]: Block[][] = [[], [], []];
  const latitudes = latitudeMatrices(n);
  for (let i = 0; i <= n; i++) {
    for (const sine of i ? [0, 1] : [0]) {
      const [ks, ms] = [ordersOf(sine, i), ordersOf(i % 2, i, sine)];
      disk.push(
        block(
          ks.map((k) => byPaper(i - k, k)),
          ms.map((m) => byDisk(i, m, sine)),
          diskMatrix(i, sine),
        ),
      );
      const [ss, ls] = [ordersOf(i, n), ordersOf(i + ((n - i) % 2), n)];
      latitude.push(
        block(
          ss.map((s) => byDisk(s, i, sine)),
          ls.map((l) => bySphere(l, i, sine)),
          latitudes[i],
        ),
      );
      for (const oddInY of (n - i) % 2 ? [] : [0, 1]) {
        const [from, to] = [ordersOf((oddInY + sine) % 2, i, sine), ordersOf((i + sine) % 2, i, oddInY)];
        axis.push(
          block(
            from.map((m) => bySphere(i, m, sine)),
            to.map((m) => bySphere(i, m, oddInY)),
            axisMatrix(i, sine, oddInY),
          ),
        );
      }
    }
  }
  return [disk, latitude, axis];
}

function multiply(blocks: readonly Block[], vector: Float64Array, transposed: boolean): Float64Array {
  const out = new Float64Array(vector.length);
  for (const { from, to, matrix } of blocks) {
    const size = from.length;
    const sources = transposed ? to : from;
    const targets = transposed ? from : to;
    const across = transposed ? size : 1;
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let j = 0, at = transposed ? i : i * size; j < size; j++, at += across)
        total += matrix[at] * vector[sources[j]];
      out[targets[i]] = total;
    }
  }
  return out;
}
