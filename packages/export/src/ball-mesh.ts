import { zeroPoints, type Dimension, type Points } from '@ellipsa/polar';

/** Triangles or tetrahedra. Cell c has the corners `cells[(d + 1) c]` to `cells[(d + 1) c + d]`. */
export interface Mesh {
  readonly points: Points;
  readonly cells: Int32Array;
}

const AXIS_ORDERS = {
  2: [
    [0, 1],
    [1, 0],
  ],
  3: [
    [0, 1, 2],
    [0, 2, 1],
    [1, 0, 2],
    [1, 2, 0],
    [2, 0, 1],
    [2, 1, 0],
  ],
};

/** The nodes of the cube [-shells, shells]^d, with each of its nested shells blown up to a sphere. */
export function ballNodes(dimension: Dimension, shells: number): Points {
  const side = 2 * shells + 1;
  const points = zeroPoints(dimension, side ** dimension);
  for (let p = 0; p < side ** dimension; p++) {
    const node = digits(p, side, dimension).map((i) => i - shells);
    const shell = Math.max(...node.map(Math.abs));
    if (!shell) continue;
    // The tangent spreads the nodes of a face evenly in angle.
    const direction = node.map((i) => Math.tan((Math.PI * i) / (4 * shell)));
    const scale = shell / shells / Math.hypot(...direction);
    direction.forEach((x, axis) => (points[axis][p] = scale * x));
  }
  return points;
}

/**
 * A conforming, positively oriented mesh on `ballNodes`. Each little cube is cut into d! simplices around the
 * diagonal that points away from the centre, so that every simplex joins two shells and none lies flat in one.
 */
export function ballMesh(dimension: Dimension, shells: number): Mesh {
  const orders = AXIS_ORDERS[dimension];
  const cubes = (2 * shells) ** dimension;
  const cells = new Int32Array(cubes * orders.length * (dimension + 1));
  const strides = [0, 1, 2].map((axis) => (2 * shells + 1) ** axis);
  for (let cube = 0, at = 0; cube < cubes; cube++) {
    const place = digits(cube, 2 * shells, dimension);
    const steps = place.map((i, axis) => (i < shells ? -strides[axis] : strides[axis]));
    const innermost = place.reduce((node, i, axis) => node + (i < shells ? i + 1 : i) * strides[axis], 0);
    for (const order of orders) {
      let node = (cells[at++] = innermost);
      for (const axis of order) cells[at++] = node += steps[axis];
    }
  }
  const mesh = { points: ballNodes(dimension, shells), cells };
  orient(mesh);
  return mesh;
}

/** Reverses each cell of negative volume in place, and returns how many there were. */
export function orient({ points: [x, y, z], cells }: Mesh): number {
  let reversed = 0;
  for (let at = 0; at < cells.length; at += z ? 4 : 3) {
    const [o, a, b, c] = [cells[at], cells[at + 1], cells[at + 2], cells[at + 3]];
    const minor = (i: number, j: number): number =>
      (x[i] - x[o]) * (y[j] - y[o]) - (x[j] - x[o]) * (y[i] - y[o]);
    const volume = z
      ? (z[a] - z[o]) * minor(b, c) + (z[b] - z[o]) * minor(c, a) + (z[c] - z[o]) * minor(a, b)
      : minor(a, b);
    if (volume >= 0) continue;
    cells[at + 1] = b;
    cells[at + 2] = a;
    reversed++;
  }
  return reversed;
}

function digits(index: number, base: number, count: number): number[] {
  return Array.from({ length: count }, (_, place) => Math.floor(index / base ** place) % base);
}
