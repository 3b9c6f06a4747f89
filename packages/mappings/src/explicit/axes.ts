import { definePlugin } from '@ellipsa/core';
import type { BallMap, Mapping, Path, Plugin, Reader } from '@ellipsa/core';
import { zeroPoints } from '@ellipsa/polar';
import type { Dimension } from '@ellipsa/polar';

/** A positive number, or text in the problem's parameters. */
export type Length = number | string;

/** `disk: radius`, about the origin. */
export function disk(): Plugin<'mapping', 'disk', Mapping<Length>> {
  return definePlugin('mapping', 'disk', () => round(2));
}

/** `ball: radius`, about the origin. */
export function ball(): Plugin<'mapping', 'ball', Mapping<Length>> {
  return definePlugin('mapping', 'ball', () => round(3));
}

/** `ellipse: [a, b]`, the semi-axes along x and y. */
export function ellipse(): Plugin<'mapping', 'ellipse', Mapping<readonly Length[]>> {
  return definePlugin('mapping', 'ellipse', () => stretched(2));
}

/** `ellipsoid: [a, b, c]`, the semi-axes along x, y and z. */
export function ellipsoid(): Plugin<'mapping', 'ellipsoid', Mapping<readonly Length[]>> {
  return definePlugin('mapping', 'ellipsoid', () => stretched(3));
}

function round(dimension: Dimension): Mapping<Length> {
  return {
    build: (spec, reader) => scaling(Array<number>(dimension).fill(length(spec, 'The radius', reader))),
  };
}

function stretched(dimension: Dimension): Mapping<readonly Length[]> {
  const [shape, example, other] =
    dimension === 2 ? ['An ellipse', '[2, 1]', 'ellipsoid'] : ['An ellipsoid', '[3, 2, 1]', 'ellipse'];
  return {
    build(spec, reader) {
      const wanted = `${shape} takes a list of ${dimension} semi-axes, such as ${example}`;
      if (!Array.isArray(spec)) throw reader.error('invalid-value', `${wanted}.`);
      if (spec.length !== dimension) {
        const hint = spec.length === 5 - dimension ? ` Did you mean "${other}"?` : '';
        throw reader.error('dimension', `${wanted}, but this list has ${spec.length}.${hint}`);
      }
      return scaling(Array.from(spec, (axis, i) => length(axis, 'A semi-axis', reader, i)));
    },
  };
}

function length(value: unknown, name: string, reader: Reader, ...at: Path): number {
  const size = reader.number(value, ...at);
  if (size <= 0) throw reader.error('invalid-value', `${name} must be positive, but it is ${size}.`, ...at);
  return size;
}

/** Phi(x) = diag(semiAxes) x */
function scaling(semiAxes: readonly number[]): BallMap {
  const dimension = semiAxes.length as Dimension;
  return {
    dimension,
    degree: 1,
    evaluate: (points) =>
      semiAxes.map((size, axis) => {
        const scaled = new Float64Array(points[axis]);
        for (let p = 0; p < scaled.length; p++) scaled[p] *= size;
        return scaled;
      }),
    jacobian: (points) =>
      semiAxes.map((size, axis) => {
        const row = zeroPoints(dimension, points[0].length);
        row[axis].fill(size);
        return row;
      }),
  };
}
