import type { Points } from '@ellipsa/polar';

/**
 * The first result of `meet` for two pieces whose bounding boxes overlap. `corners(i)` lists the vertices of
 * piece i. Runs of pieces are culled by a tree of their boxes, so pieces that are close in the numbering
 * should be close in space.
 */
export function firstOverlap<Result>(
  vertices: Points,
  count: number,
  corners: (piece: number) => readonly number[],
  meet: (first: number, second: number) => Result | undefined,
): Result | undefined {
  const axes = vertices.length;
  const leaves = 2 ** Math.ceil(Math.log2(count));
  // Node k has children 2k and 2k + 1, and piece i is node `leaves + i`.
  const low = new Float64Array(2 * leaves * axes).fill(Infinity);
  const high = new Float64Array(2 * leaves * axes).fill(-Infinity);
  for (let i = 0; i < count; i++) {
    for (const vertex of corners(i)) {
      for (let axis = 0, at = (leaves + i) * axes; axis < axes; axis++, at++) {
        low[at] = Math.min(low[at], vertices[axis][vertex]);
        high[at] = Math.max(high[at], vertices[axis][vertex]);
      }
    }
  }
  for (let k = leaves - 1; k > 0; k--) {
    for (let axis = 0, child = 2 * k * axes; axis < axes; axis++, child++) {
      low[k * axes + axis] = Math.min(low[child], low[child + axes]);
      high[k * axes + axis] = Math.max(high[child], high[child + axes]);
    }
  }

  function search(j: number, k: number): Result | undefined {
    for (let a = j * axes, b = k * axes; a < (j + 1) * axes; a++, b++) {
      if (low[a] > high[b] || low[b] > high[a]) return undefined;
    }
    if (j >= leaves) return j === k ? undefined : meet(j - leaves, k - leaves);
    return (
      search(2 * j, 2 * k) ??
      search(2 * j + 1, 2 * k + 1) ??
      search(2 * j, 2 * k + 1) ??
      (j === k ? undefined : search(2 * j + 1, 2 * k))
    );
  }

  return search(1, 1);
}
