import { cached, modesOf } from '@ellipsa/polar';
import type { BasisChange, Space } from '../interfaces/basis.js';

/**
 * The change to the polar basis from the orthonormal one, q = sqrt(2 (2k + b + 1)) p_k, or from (1 - r^2) q if
 * the space vanishes. Either it or its inverse is bidiagonal for each harmonic.
 */
export function fromOrthonormal({ dimension, degree, vanishing }: Space): BasisChange {
  return cached(`orthonormal ${dimension} ${degree} ${vanishing}`, () => {
    const { size, radial, level, below } = modesOf(dimension, degree);
    const [diagonal, off] = [new Float64Array(size), new Float64Array(size)];
    for (let i = 0; i < size; i++) {
      const [k, s] = [radial[i], level[i]];
      const norm = Math.sqrt(2 * (s + 1));
      if (vanishing) {
        // (s + 1) P_k^(0,b) = (k + b + 1) P_k^(1,b) - (k + b) P_(k-1)^(1,b), and each of those makes one bubble.
        diagonal[i] = (norm * (s - k + 1) * (k + 1)) / (s + 1) / Math.sqrt(s / 2 + 1);
        if (k) off[i] = (-norm * (s - k) * k) / (s + 1) / Math.sqrt(s / 2);
      } else {
        diagonal[i] = (k ? -1 / Math.sqrt(2 * s) : 1) / norm;
        if (k) off[i] = 1 / Math.sqrt(2 * s) / Math.sqrt(2 * (s - 1));
      }
    }
    const matrix = bidiagonal(diagonal, off, below);
    return { change: vanishing ? matrix : inverseOf(matrix), bytes: 16 * size };
  }).change;
}

/** The matrix with `diagonal[i]` at (i, i) and `off[i]` at (below[i], i), where below[i] < i. */
export function bidiagonal(diagonal: Float64Array, off: Float64Array, below: Int32Array): BasisChange {
  const size = diagonal.length;
  return {
    apply(v) {
      const out = new Float64Array(size);
      for (let i = 0; i < size; i++) {
        out[i] = diagonal[i] * v[i];
        if (below[i] >= 0) out[below[i]] += off[i] * v[i];
      }
      return out;
    },
    transpose(v) {
      const out = new Float64Array(size);
      for (let i = 0; i < size; i++) out[i] = diagonal[i] * v[i] + (below[i] < 0 ? 0 : off[i] * v[below[i]]);
      return out;
    },
    inverse(v) {
      const out = v.slice();
      for (let i = size - 1; i >= 0; i--) {
        out[i] /= diagonal[i];
        if (below[i] >= 0) out[below[i]] -= off[i] * out[i];
      }
      return out;
    },
    inverseTranspose(v) {
      const out = new Float64Array(size);
      for (let i = 0; i < size; i++)
        out[i] = (v[i] - (below[i] < 0 ? 0 : off[i] * out[below[i]])) / diagonal[i];
      return out;
    },
  };
}

function inverseOf({ apply, transpose, inverse, inverseTranspose }: BasisChange): BasisChange {
  return { apply: inverse, transpose: inverseTranspose, inverse: apply, inverseTranspose: transpose };
}
