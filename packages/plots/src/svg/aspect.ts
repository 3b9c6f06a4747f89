import type { Point } from '@ellipsa/core';
import { tickStep } from 'd3-array';
import type { Interval } from './axis.js';
import { typeset } from './text.js';

export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** What one axis shows, and its length as a share of the longest. */
export interface Side extends Interval {
  readonly length: number;
  readonly label: string;
}

/** A shape thinner than this would be little more than its outline. */
const THINNEST = 1 / 40;
const MARGIN = 1.07;

/**
 * Axes of equal scale around a box, none shorter than `leastLength`. An axis along which the box is too thin to
 * see is stretched, and its label says by how much.
 */
export function equalSides({ min, max }: Bounds, labels: readonly string[], leastLength: number): Side[] {
  const spans = min.map((low, axis) => max[axis] - low);
  const longest = Math.max(...spans);
  return spans.map((span, axis) => {
    const stretch = span < THINNEST * longest ? tickStep(0, longest / span, 4) : 1;
    const length = Math.max(leastLength, (stretch * span) / longest);
    const [middle, half] = [min[axis] + span / 2, (MARGIN * length * longest) / stretch / 2];
    const label = stretch === 1 ? labels[axis] : `${labels[axis]}, stretched ${typeset(stretch)}×`;
    return { min: middle - half, max: middle + half, length, label };
  });
}
