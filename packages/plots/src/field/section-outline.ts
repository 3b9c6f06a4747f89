import type { Domain, Points } from '@ellipsa/core';
import { zeroPoints } from '@ellipsa/polar';
import type { PlacedPlane } from './plane.js';

const LATITUDES = 96;
const AZIMUTHS = 192;
const NODES = 2 + (LATITUDES - 1) * AZIMUTHS;

const surfaces = new WeakMap<Domain, { sphere: Points; images: Points }>();

/**
 * The closed curves of the unit sphere that the map takes to where a plane cuts the domain's boundary. They
 * are the zeros of the height above the plane, followed from triangle to triangle of a mesh of the sphere.
 */
export function sectionOutline(domain: Domain, plane: PlacedPlane): Points[] {
  const { sphere, images } = surfaceOf(domain);
  const heights = along(images, plane.origin, plane.normal);

  // An edge that the plane cuts is named by its end below, then its end above.
  const next = new Map<number, number>();
  const march = (...corners: number[]): void => {
    let [entry, exit] = [-1, -1];
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (heights[from] < 0 && heights[to] >= 0) entry = from * NODES + to;
      if (heights[to] < 0 && heights[from] >= 0) exit = to * NODES + from;
    });
    if (entry !== exit) next.set(entry, exit);
  };
  for (let j = 0; j < LATITUDES; j++) {
    for (let i = 0; i < AZIMUTHS; i++) {
      march(node(i, j), node(i + 1, j), node(i + 1, j + 1));
      march(node(i, j), node(i + 1, j + 1), node(i, j + 1));
    }
  }

  const curves: Points[] = [];
  for (const start of next.keys()) {
    const edges: number[] = [];
    for (let edge = start, after; (after = next.get(edge)) !== undefined; edge = after) {
      edges.push(edge);
      next.delete(edge);
    }
    const ends = edges.map((edge) => [Math.floor(edge / NODES), edge % NODES]);
    curves.push(crossings(domain, plane, sphere, heights, ends));
  }
  return curves;
}

/** The components of points along a direction, from an origin. */
export function along(
  [x, y, z]: Points,
  origin: readonly number[],
  [a, b, c]: readonly number[],
): Float64Array {
  return x.map((_, p) => a * (x[p] - origin[0]) + b * (y[p] - origin[1]) + c * (z[p] - origin[2]));
}

/** Where the height is zero on each edge, by a few steps of regula falsi. */
function crossings(
  domain: Domain,
  plane: PlacedPlane,
  sphere: Points,
  heights: Float64Array,
  ends: number[][],
): Points {
  const brackets = ends.map((pair) => pair.map((end, share) => ({ share, height: heights[end] })));
  const points = zeroPoints(3, ends.length);
  for (let step = 0; step < 8; step++) {
    const shares = brackets.map(([below, above], p) => {
      const share =
        below.share + ((above.share - below.share) * below.height) / (below.height - above.height);
      const chord = sphere.map((axis) => axis[ends[p][0]] * (1 - share) + axis[ends[p][1]] * share);
      chord.forEach((x, axis) => (points[axis][p] = x / Math.hypot(...chord)));
      return share;
    });
    along(domain.map(points), plane.origin, plane.normal).forEach((height, p) => {
      brackets[p][height < 0 ? 0 : 1] = { share: shares[p], height };
    });
  }
  return points;
}

/** The index of azimuth i on latitude j. Each pole is one node. */
function node(i: number, j: number): number {
  return j === 0 ? 0 : j === LATITUDES ? 1 : 2 + (j - 1) * AZIMUTHS + (i % AZIMUTHS);
}

function surfaceOf(domain: Domain): { sphere: Points; images: Points } {
  let surface = surfaces.get(domain);
  if (!surface) {
    const sphere = zeroPoints(3, NODES);
    for (let j = 0; j <= LATITUDES; j++) {
      for (let i = 0; i < AZIMUTHS; i++) {
        const [theta, phi, p] = [(Math.PI * j) / LATITUDES, (2 * Math.PI * i) / AZIMUTHS, node(i, j)];
        sphere[0][p] = Math.sin(theta) * Math.cos(phi);
        sphere[1][p] = Math.sin(theta) * Math.sin(phi);
        sphere[2][p] = Math.cos(theta);
      }
    }
    surfaces.set(domain, (surface = { sphere, images: domain.map(sphere) }));
  }
  return surface;
}
