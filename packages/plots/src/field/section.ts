import type { DomainFunction } from '@ellipsa/core';
import { evaluate, zeroPoints } from '@ellipsa/polar';
import { extent, mean, range, sum } from 'd3-array';
import type { Pair } from '../svg/path.js';
import type { PlacedPlane } from './plane.js';
import { along, sectionOutline } from './section-outline.js';
import type { Ring, Sheet } from './sheet.js';

/** Nodes by which values are continued past the outline, so that contours reach it. */
const OVERHANG = 3;

/** u where a plane cuts a solid domain, or nothing if the plane misses it. The section may be in several parts. */
export function sectionSheet(u: DomainFunction, plane: PlacedPlane, size = 140): Sheet | undefined {
  const { domain, polynomial } = u;
  const { origin, axes } = plane;
  const curves = sectionOutline(domain, plane);
  const outline = curves.map((curve): Ring => {
    const [s, t] = axes.map((axis) => along(domain.map(curve), origin, axis));
    return Array.from(s, (_, p) => [s[p], t[p]]);
  });
  if (!outline.length) return undefined;

  const [s, t] = gridOver(outline.flat(), size);
  const ball = domain.inverse(
    origin.map((x, i) => s.map((_, p) => x + s[p] * axes[0][i] + t[p] * axes[1][i])),
  );
  const inside = range(s.length).filter((p) => !Number.isNaN(ball[0][p]));
  const shown = evaluate(
    [polynomial],
    ball.map((axis, i) =>
      Float64Array.from([...inside.map((p) => axis[p]), ...curves.flatMap((curve) => [...curve[i]])]),
    ),
  )[0];
  // A plane that only touches the domain has no section.
  if (!inside.length || Math.hypot(s[0] - s[s.length - 1], t[0] - t[t.length - 1]) < 1e-9 * domain.diameter)
    return undefined;
  let values: Float64Array = new Float64Array(s.length).fill(NaN);
  inside.forEach((p, k) => (values[p] = shown[k]));
  for (let layer = 0; layer < OVERHANG; layer++) values = extend(values, size);
  return { size, s, t, values, shown, outline };
}

/** A grid along the principal axes of some points, so that a thin, slanted section is resolved too. */
function gridOver(points: readonly Pair[], size: number): Float64Array[] {
  const [cs, ct] = [0, 1].map((i) => mean(points, (point) => point[i]) ?? 0);
  const angle =
    Math.atan2(
      sum(points, ([s, t]) => 2 * (s - cs) * (t - ct)),
      sum(points, ([s, t]) => (s - cs) ** 2 - (t - ct) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [first, second] = [
    [cos, sin],
    [-sin, cos],
  ].map(([a, b]) => {
    const [low = 0, high = 0] = extent(points, ([s, t]) => a * (s - cs) + b * (t - ct));
    return range(size).map((i) => low + ((high - low) * (i - 0.5)) / (size - 2));
  });
  const grid = zeroPoints(2, size * size);
  second.forEach((b, j) =>
    first.forEach((a, i) => {
      grid[0][i + size * j] = cs + a * cos - b * sin;
      grid[1][i + size * j] = ct + a * sin + b * cos;
    }),
  );
  return grid;
}

/** Fills the NaNs next to known values: along straight lines where two are known, and otherwise by copying. */
function extend(values: Float64Array, size: number): Float64Array {
  const at = (i: number, j: number): number =>
    i < 0 || j < 0 || i >= size || j >= size ? NaN : values[i + size * j];
  return values.map((value, p) => {
    if (!Number.isNaN(value)) return value;
    const [i, j] = [p % size, Math.floor(p / size)];
    let [total, weights] = [0, 0];
    for (let direction = 0; direction < 9; direction++) {
      const [di, dj] = [(direction % 3) - 1, Math.floor(direction / 3) - 1];
      const near = at(i + di, j + dj);
      if (Number.isNaN(near)) continue;
      const far = at(i + 2 * di, j + 2 * dj);
      const weight = Number.isNaN(far) ? 1e-6 : di && dj ? 0.25 : 1;
      total += weight * (Number.isNaN(far) ? near : 2 * near - far);
      weights += weight;
    }
    return total / weights;
  });
}
