import type { Points } from '@ellipsa/polar';
import { whiteningOf } from '../outline/whitening.js';
import type { Whitening } from '../outline/whitening.js';

// A polygon is its vertices in order. The last one joins the first. What runs for each vertex takes its arrays by
// index, as an array pattern goes through an iterator.

/** The distance between two vertices. */
export function chord({ 0: x, 1: y }: Points, from: number, to: number): number {
  return Math.sqrt((x[to] - x[from]) ** 2 + (y[to] - y[from]) ** 2);
}

/** The sum of side^power up to each vertex, with the whole way round as an extra last entry. */
export function distancesAlong(polygon: Points, power = 1): Float64Array {
  const count = polygon[0].length;
  const distances = new Float64Array(count + 1);
  for (let i = 0; i < count; i++) {
    const side = chord(polygon, i, (i + 1) % count);
    distances[i + 1] = distances[i] + (power === 1 ? side : side ** power);
  }
  return distances;
}

export function perimeter(polygon: Points): number {
  return distancesAlong(polygon)[polygon[0].length];
}

/** Positive if the polygon runs anticlockwise. */
export function signedArea([x, y]: Points): number {
  let sum = 0;
  for (let i = 0, last = x.length - 1; i < x.length; last = i++) sum += x[last] * y[i] - x[i] * y[last];
  return sum / 2;
}

/** Area over perimeter. */
export function thicknessOf(polygon: Points): number {
  return Math.abs(signedArea(polygon)) / perimeter(polygon);
}

/** The whitening of the area inside, whose moments are sums over triangles with a vertex at the origin. */
export function whitenPolygon([x, y]: Points): Whitening | undefined {
  // prettier-ignore
  let area = 0, byX = 0, byY = 0, xx = 0, xy = 0, yy = 0;
  for (let b = 0, a = x.length - 1; b < x.length; a = b++) {
    const triangle = (x[a] * y[b] - x[b] * y[a]) / 2;
    const sumX = x[a] + x[b];
    const sumY = y[a] + y[b];
    area += triangle;
    byX += (triangle * sumX) / 3;
    byY += (triangle * sumY) / 3;
    xx += (triangle * (sumX * sumX + x[a] * x[a] + x[b] * x[b])) / 12;
    xy += (triangle * (sumX * sumY + x[a] * y[a] + x[b] * y[b])) / 12;
    yy += (triangle * (sumY * sumY + y[a] * y[a] + y[b] * y[b])) / 12;
  }
  const [meanX, meanY] = [byX / area, byY / area];
  const mixed = xy / area - meanX * meanY;
  return whiteningOf(2, area, [xx / area - meanX ** 2, mixed, mixed, yy / area - meanY ** 2]);
}

/** The angle, in (-pi, pi], from the direction a -> b to the direction c -> d. */
function angleBetween({ 0: x, 1: y }: Points, a: number, b: number, c: number, d: number): number {
  const ux = x[b] - x[a];
  const uy = y[b] - y[a];
  const vx = x[d] - x[c];
  const vy = y[d] - y[c];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** The angle through which the polygon turns left at each vertex. */
export function turns(polygon: Points): Float64Array {
  const count = polygon[0].length;
  const angles = new Float64Array(count);
  for (let i = 0; i < count; i++) angles[i] = angleBetween(polygon, (i || count) - 1, i, i, (i + 1) % count);
  return angles;
}

/** The vertices left when each must be over `spacing` from the one kept before it. */
export function thin(polygon: Points, spacing: number): number[] {
  const kept = [0];
  for (let i = 1; i < polygon[0].length; i++) {
    if (chord(polygon, kept[kept.length - 1], i) > spacing) kept.push(i);
  }
  while (kept.length > 1 && chord(polygon, kept[kept.length - 1], 0) <= spacing) kept.pop();
  return kept;
}

export function select(points: Points, indices: readonly number[]): Float64Array[] {
  return points.map((values) => {
    const chosen = new Float64Array(indices.length);
    for (let i = 0; i < chosen.length; i++) chosen[i] = values[indices[i]];
    return chosen;
  });
}

/** The last i before the end with `ascending[i] <= value`, or 0. */
export function intervalOf(ascending: Float64Array, value: number): number {
  let low = 0;
  for (let high = ascending.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (ascending[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation in a table. */
export function lookUp(ascending: Float64Array, values: Float64Array, at: number): number {
  const i = intervalOf(ascending, at);
  const width = ascending[i + 1] - ascending[i];
  return width > 0 ? values[i] + ((values[i + 1] - values[i]) * (at - ascending[i])) / width : values[i];
}
