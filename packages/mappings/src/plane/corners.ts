import type { Warning } from '@ellipsa/core';
import type { Points } from '@ellipsa/polar';
import { formatSize, pointAt } from '../outline/frame.js';
import type { Frame } from '../outline/frame.js';
import { chord, select, signedArea, thin, turns } from './polygon.js';

export interface Corner {
  readonly vertex: number;
  readonly point: readonly number[];
  /** The change of direction: positive where the domain is convex. */
  readonly turn: number;
}

/**
 * Where the `seen` polygon, thinned to `spacing`, turns by over `least` and by `contrast` times as much as
 * beside. A corner that falls between two vertices shares its turn among them. Points and angles are those
 * of `polygon`, of which `seen` is a linear image.
 */
export function findCorners(
  seen: Points,
  polygon: Points,
  spacing: number,
  least: number,
  contrast: number,
): Corner[] {
  const kept = thin(seen, spacing);
  const count = kept.length;
  const [angles, actual] = [seen, polygon].map((each) => turns(select(each, kept)));
  const at = (i: number): number => angles[(i + count) % count];
  const side = (i: number): number => chord(seen, kept[(i + count) % count], kept[(i + 1) % count]);
  const sense = Math.sign(signedArea(polygon));
  const taken = new Set<number>();
  const corners: Corner[] = [];
  for (const width of [1, 2]) {
    for (let first = 0; first < count; first++) {
      const last = (first + width - 1) % count;
      const turn = width === 1 ? at(first) : at(first) + at(last);
      if (Math.abs(turn) < least || taken.has(first) || taken.has(last)) continue;
      // Across a much longer side, the next turn is too far away to compare with.
      const [before, after] = [side(first - 1), side(last)];
      const beside = (step: number): number =>
        (before > 6 * after ? 0 : Math.abs(at(first - step))) +
        (after > 6 * before ? 0 : Math.abs(at(last + step)));
      // A few points on a wavy outline often pass a test of one neighbour each side, unless that is strict.
      const straight = beside(1) < 0.01 * Math.abs(turn);
      if (!straight && Math.abs(turn) < contrast * (beside(1) + beside(2))) continue;
      taken.add(first).add(last);
      const vertex = kept[Math.abs(at(first)) > Math.abs(at(last)) ? first : last];
      // Some of the turn spills onto the next vertices if the corner is not exactly at one.
      const shares = Array.from({ length: width + 2 }, (_, k) => (first - 1 + k + count) % count).filter(
        (i) => i === first || i === last || Math.abs(angles[i]) < Math.abs(turn) / 4,
      );
      const whole = shares.reduce((sum, i) => sum + actual[i], 0);
      corners.push({ vertex, point: pointAt(polygon, vertex), turn: sense * whole });
    }
  }
  return corners.sort((a, b) => a.vertex - b.vertex);
}

const MOST_NAMED = 12;

/** `distance` is how far the smooth curve lies from the outline, and `thickness` is area over perimeter. */
export function cornerWarning(
  corners: readonly Corner[],
  frame: Frame,
  distance: number,
  thickness: number,
): Warning {
  const names = corners
    .slice(0, MOST_NAMED)
    .map(
      ({ point, turn }) => `${frame.describe(point)} of ${Math.round(180 * (1 - turn / Math.PI))} degrees`,
    );
  if (corners.length > MOST_NAMED) names.push(`and ${corners.length - MOST_NAMED} more`);
  const count = corners.length === 1 ? 'a corner' : `${corners.length} corners`;
  const inward = corners.some(({ turn }) => turn < 0);
  return {
    code: 'corners',
    message:
      `The outline has ${count}: ${names.join(', ')}. The method needs a smooth boundary, so it solves on ` +
      `a rounded outline within ${frame.describeLength(distance)} of this one. Expect a relative accuracy ` +
      `of about ${formatSize(distance / thickness)}` +
      (inward ? ', and worse close to a corner of over 180 degrees.' : ', and better away from corners.'),
  };
}
