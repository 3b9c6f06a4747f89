import { zeroPoints } from '@ellipsa/polar';
import type { Surface } from '../outline/boundary.js';
import { pointAt } from '../outline/frame.js';
import { firstOverlap } from '../outline/overlaps.js';

type Vector = readonly number[];

const BITS = 6;
/** The mesh has this many bands of latitude, and as many of longitude. */
const BANDS = 2 ** BITS;

/** A point where a mesh of triangles on the surface passes through itself. */
export function findSurfaceCrossing(surface: Surface): Vector | undefined {
  const directions = zeroPoints(3, (BANDS + 1) * BANDS);
  for (let p = 0; p < directions[0].length; p++) {
    // The azimuths are skewed, or a symmetric surface would meet itself only along edges of the mesh.
    const theta = (Math.PI * Math.floor(p / BANDS)) / BANDS;
    const phi = (2 * Math.PI * (p % BANDS)) / BANDS + 0.3 * theta;
    directions[0][p] = Math.sin(theta) * Math.cos(phi);
    directions[1][p] = Math.sin(theta) * Math.sin(phi);
    directions[2][p] = Math.cos(theta);
  }
  const images = surface(directions);
  const vertices = Array.from(images[0], (_, p) => pointAt(images, p));
  const triangles = Array.from({ length: 2 * BANDS * BANDS }, (_, index) => triangleAt(index));

  function pierce(edges: readonly number[], face: readonly number[]): Vector | undefined {
    const [a, b, c] = face.map((vertex) => vertices[vertex]);
    for (let k = 0; k < 3; k++) {
      const [from, to] = [vertices[edges[k]], vertices[edges[(k + 1) % 3]]];
      if (volume(a, b, c, from) * volume(a, b, c, to) >= 0) continue;
      const side = volume(from, to, a, b);
      if (side * volume(from, to, b, c) > 0 && side * volume(from, to, c, a) > 0) return from;
    }
    return undefined;
  }

  return firstOverlap(
    images,
    triangles.length,
    (index) => triangles[index],
    (i, j) => {
      const [first, second] = [triangles[i], triangles[j]];
      if (first.some((vertex) => second.includes(vertex))) return undefined;
      return pierce(first, second) ?? pierce(second, first);
    },
  );
}

/** The vertices of a triangle. Cells are numbered along a Z curve, which keeps runs of them compact. */
function triangleAt(index: number): number[] {
  let [row, column] = [0, 0];
  for (let bit = 0; bit < BITS; bit++) {
    row |= ((index >> (2 * bit + 1)) & 1) << bit;
    column |= ((index >> (2 * bit + 2)) & 1) << bit;
  }
  const vertex = (i: number, j: number): number => i * BANDS + (i % BANDS ? j % BANDS : 0);
  const third = index % 2 ? vertex(row + 1, column) : vertex(row, column + 1);
  return [vertex(row, column), vertex(row + 1, column + 1), third];
}

/** Six times the signed volume of a tetrahedron, or zero if that is lost in rounding. */
function volume(a: Vector, b: Vector, c: Vector, d: Vector): number {
  // prettier-ignore
  const ux = b[0] - a[0], uy = b[1] - a[1], uz = b[2] - a[2],
    vx = c[0] - a[0], vy = c[1] - a[1], vz = c[2] - a[2];
  const product =
    (uy * vz - uz * vy) * (d[0] - a[0]) +
    (uz * vx - ux * vz) * (d[1] - a[1]) +
    (ux * vy - uy * vx) * (d[2] - a[2]);
  return Math.abs(product) < 1e-14 ? 0 : product;
}
