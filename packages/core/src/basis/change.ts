import { polynomialSize, type Dimension } from '@ellipsa/polar';
import type { Basis, BasisChange, Space } from '../interfaces/basis.js';
import { dot } from '../numerics/arrays.js';
import { fromOrthonormal } from './bidiagonal.js';
import { orthogonalBlock, triangularBlock, type Block } from './blocks.js';

/** Past these degrees a derived change would take hundreds of megabytes. */
const DERIVED_LIMITS = { orthonormal: { 2: 256, 3: 64 }, general: { 2: 96, 3: 24 } };

/** The highest degree at which a basis can be used. */
export function degreeLimitOf(basis: Basis, dimension: Dimension): number {
  const kind = basis.orthonormal && !basis.evaluateVanishing ? 'orthonormal' : 'general';
  return basis.maxDegree ?? (basis.change || basis.rotation ? Infinity : DERIVED_LIMITS[kind][dimension]);
}

const blocksByBasis = new WeakMap<Basis, Map<string, Block[]>>();

/** The change from a basis to the polar one: the basis's own, or else one derived from its values. */
export async function changeOf(
  basis: Basis,
  space: Space,
  pause: () => Promise<void> | undefined,
): Promise<BasisChange> {
  if (basis.change) return basis.change(space);
  const { dimension, degree } = space;
  const ownBubbles = space.vanishing && basis.evaluateVanishing !== undefined;
  if (basis.rotation && !ownBubbles) {
    const rotation = basis.rotation(dimension, degree);
    return compose(
      fromOrthonormal(space),
      orthogonal(rotation.apply.bind(rotation), rotation.transpose.bind(rotation)),
    );
  }
  const known = blocksByBasis.get(basis) ?? new Map<string, Block[]>();
  const key = `${dimension} ${ownBubbles}`;
  const blocks = known.get(key) ?? [];
  blocksByBasis.set(basis, known.set(key, blocks));
  while (blocks.length <= degree) {
    blocks.push(
      basis.orthonormal && !ownBubbles
        ? orthogonalBlock(basis, dimension, blocks.length)
        : triangularBlock(basis, dimension, blocks.length, ownBubbles),
    );
    await pause();
  }
  const change = fromBlocks(blocks.slice(0, degree + 1), polynomialSize(dimension, degree));
  return ownBubbles ? change : compose(fromOrthonormal(space), change);
}

function orthogonal(apply: BasisChange['apply'], transpose: BasisChange['apply']): BasisChange {
  return { apply, transpose, inverse: transpose, inverseTranspose: apply };
}

function compose(outer: BasisChange, inner: BasisChange): BasisChange {
  return {
    apply: (v) => outer.apply(inner.apply(v)),
    transpose: (v) => inner.transpose(outer.transpose(v)),
    inverse: (v) => inner.inverse(outer.inverse(v)),
    inverseTranspose: (v) => outer.inverseTranspose(inner.inverseTranspose(v)),
  };
}

/** The blocks' rows are the columns of a block triangular matrix. */
function fromBlocks(blocks: readonly Block[], size: number): BasisChange {
  const overAll = (step: typeof gather) => (v: Float64Array) => {
    const out = new Float64Array(size);
    for (const block of blocks) step(block, v, out, 1);
    return out;
  };
  const change = orthogonal(overAll(scatter), overAll(gather));
  if (!blocks[0].inverse) return change;
  return {
    ...change,
    inverse(v) {
      const [rest, out] = [v.slice(), new Float64Array(size)];
      for (const block of blocks.toReversed()) {
        block.inverse?.forEach((row, j) => {
          for (let i = 0; i < row.length; i++) out[block.first + i] += row[i] * rest[block.first + j];
        });
        scatter(block, out, rest, -1);
      }
      return out;
    },
    inverseTranspose(v) {
      const [rest, out] = [v.slice(), new Float64Array(size)];
      for (const block of blocks) {
        gather(block, out, rest, -1);
        block.inverse?.forEach((row, j) => (out[block.first + j] = dot(row, rest.subarray(block.first))));
      }
      return out;
    },
  };
}

/** out += sign (the block's rows, combined by v) */
function scatter(
  { first, starts, columns, values }: Block,
  v: Float64Array,
  out: Float64Array,
  sign: number,
): void {
  for (let i = 0; i + 1 < starts.length; i++) {
    const factor = sign * v[first + i];
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) out[columns[k]] += factor * values[k];
  }
}

/** out += sign (each of the block's rows, times v) */
function gather(
  { first, starts, columns, values }: Block,
  v: Float64Array,
  out: Float64Array,
  sign: number,
): void {
  for (let i = 0; i + 1 < starts.length; i++) {
    let total = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) total += values[k] * v[columns[k]];
    out[first + i] += sign * total;
  }
}
