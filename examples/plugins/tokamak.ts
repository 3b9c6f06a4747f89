// A mapping plugin: the D-shaped cross-section of a tokamak, as the `domain` key `tokamak`.
import { definePlugin, type BallMap, type Mapping, type Plugin, type Reader } from '@ellipsa/core';

/** Each is a number, or text in the problem's parameters. x is the distance from the axis, and y the height. */
export interface TokamakSpec {
  readonly majorRadius: number | string;
  readonly minorRadius: number | string;
  /** Height over width. Default 1. */
  readonly elongation?: number | string;
  /** How far the top lies inward of the centre, in minor radii. Default 0. */
  readonly triangularity?: number | string;
}

export default function tokamak(): Plugin<'mapping', 'tokamak', Mapping<TokamakSpec>> {
  return definePlugin('mapping', 'tokamak', () => ({ build }));
}

function build(spec: TokamakSpec, reader: Reader): BallMap {
  const given = reader.record(spec, ['majorRadius', 'minorRadius', 'elongation', 'triangularity']);
  const read = (key: keyof TokamakSpec, low: number, high: number, fallback?: number): number => {
    const value = reader.number(given[key] ?? fallback, key);
    if (value > low && value < high) return value;
    const range = high < Infinity ? `between ${low} and ${high}` : `above ${low}`;
    throw reader.error('invalid-value', `Expected a number ${range}, but found ${value}.`, key);
  };
  const major = read('majorRadius', 0, Infinity);
  const minor = read('minorRadius', 0, major);
  const height = minor * read('elongation', 0, Infinity, 1);
  return dShape(major, minor, height, Math.asin(read('triangularity', -1, 1, 0)));
}

/**
 * The boundary is (R + a cos(t + s sin t), h sin t). Expanding the cosine, and putting x and y for cos t and sin t,
 * extends it to the disk:
 *
 *     Phi(x, y) = (R + a (x cos sy - y sin sy), h y)
 *
 * det J = a h cos sy, so it never folds for |s| < pi / 2.
 */
function dShape(R: number, a: number, h: number, s: number): BallMap {
  const { cos, sin } = Math;
  return {
    dimension: 2,
    evaluate: ([xs, ys]) => [
      ys.map((y, p) => R + a * (xs[p] * cos(s * y) - y * sin(s * y))),
      ys.map((y) => h * y),
    ],
    jacobian: ([xs, ys]) => [
      [
        ys.map((y) => a * cos(s * y)),
        ys.map((y, p) => -a * ((1 + s * xs[p]) * sin(s * y) + s * y * cos(s * y))),
      ],
      [ys.map(() => 0), ys.map(() => h)],
    ],
  };
}
