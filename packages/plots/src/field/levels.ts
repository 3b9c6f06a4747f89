import { EllipsaError, type DomainFunction } from '@ellipsa/core';
import { extent, range, tickStep } from 'd3-array';
import { rgb } from 'd3-color';
import { interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { offsetFor } from '../svg/axis.js';

/** A range of values with one colour. */
export interface Level {
  readonly from: number;
  readonly to: number;
  /** `#rrggbb` */
  readonly colour: string;
}

export interface LevelOptions {
  /** The values at the ends of the colour bar. By default, the least and the greatest that are shown. */
  readonly range?: readonly [number, number];
  /** About how many colours, up to 256. Default 16. */
  readonly levels?: number;
}

/** An overshoot by this share of the range earns no level of its own, and is no change of sign. */
const NEGLIGIBLE = 1e-3;

/** Colours as `#rrggbb`: viridis, or blue and red about a white zero if the range holds both signs. */
export function colourScale(min: number, max: number): (value: number) => string {
  const diverges = Math.min(-min, max) > NEGLIGIBLE * (max - min);
  if (diverges) return (value) => rgb(interpolateRdBu(0.5 - value / (2 * Math.max(-min, max)))).formatHex();
  return (value) => interpolateViridis(max > min && !Number.isNaN(value) ? (value - min) / (max - min) : 0.5);
}

/** Levels between round numbers that cover these values of u. A constant has one, of no width. */
export function levelsOf(u: DomainFunction, values: Iterable<number>, options: LevelOptions): Level[] {
  const { levels: count = 16, range: given } = options;
  checkCount('levels', count, 2, 256);
  if (given && !(given.length === 2 && given.every(Number.isFinite) && given[0] <= given[1])) {
    throw new EllipsaError(
      'invalid-value',
      `The range is two numbers, the lesser first, but it is [${given}].`,
    );
  }
  const [min = 0, max = 0] = given ?? extent(values);
  // Variation that the solve could not tell from its own error is not worth a contour.
  const estimate = 'errorEstimate' in u ? Number(u.errorEstimate) : 0;
  const noise = Math.max(1e-12, Math.min(1e-7, estimate)) * Math.max(Math.abs(min), Math.abs(max));
  if (max - min <= Math.max(noise, 1e-290)) return [{ from: max, to: max, colour: interpolateViridis(0.5) }];

  const offset = offsetFor({ min, max });
  const [step, slack] = [tickStep(0, max - min, count), NEGLIGIBLE * (max - min)];
  const [first, last] = [Math.floor((min - offset + slack) / step), Math.ceil((max - offset - slack) / step)];
  const edge = (index: number): number => offset + index * step;
  const colour = colourScale(edge(first), edge(last));
  return range(first, last).map((i) => ({ from: edge(i), to: edge(i + 1), colour: colour(edge(i + 0.5)) }));
}

export function checkCount(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new EllipsaError(
    'limit',
    `"${name}" is a whole number from ${least} to ${most}, but it is ${value}.`,
  );
}
