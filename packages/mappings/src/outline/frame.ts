import { formatPoint } from '@ellipsa/core';
import type { Reader } from '@ellipsa/core';
import type { Points, Polynomial } from '@ellipsa/polar';

/** Outlines are processed about their own centre and at unit size, so that every threshold is relative. */
export class Frame {
  readonly center: readonly number[];
  /** Half the longest side of the bounding box. */
  readonly size: number;
  /** The rounding error of a physical coordinate, in the frame's units. */
  readonly rounding: number;

  /** The frame of an outline's samples, refusing an outline that has no size. */
  static around(samples: Points, reader: Reader): Frame {
    const frame = new Frame(samples);
    if (frame.rounding < 1e-6) return frame;
    const reason = frame.size ? 'is too small for its distance from the origin' : 'is a single point';
    throw reader.error('invalid-value', `The outline at ${formatPoint(frame.center)} ${reason}.`);
  }

  private constructor(samples: Points) {
    const ranges = samples.map((values) => {
      let [low, high] = [Infinity, -Infinity];
      for (let p = 0; p < values.length; p++) {
        if (values[p] < low) low = values[p];
        if (values[p] > high) high = values[p];
      }
      return { middle: low / 2 + high / 2, half: high / 2 - low / 2 };
    });
    this.center = ranges.map(({ middle }) => middle);
    this.size = Math.max(...ranges.map(({ half }) => half));
    this.rounding = Number.EPSILON * (1 + Math.max(...this.center.map(Math.abs)) / this.size);
  }

  /** Physical points in the frame's units. */
  enter(points: Points): Float64Array[] {
    return points.map((values, axis) => {
      const entered = new Float64Array(values.length);
      const [center, size] = [this.center[axis], this.size];
      for (let p = 0; p < entered.length; p++) entered[p] = (values[p] - center) / size;
      return entered;
    });
  }

  /** A physical map in the frame's units. */
  enterMap(components: readonly Polynomial[]): Polynomial[] {
    return components.map((component, axis) => scaled(shifted(component, -this.center[axis]), 1 / this.size));
  }

  /** A map of the frame in physical units. */
  leaveMap(components: readonly Polynomial[]): Polynomial[] {
    return components.map((component, axis) => shifted(scaled(component, this.size), this.center[axis]));
  }

  /** A point of the frame in physical units, for messages. */
  describe(point: readonly number[]): string {
    const physical = point.map((value, axis) => this.center[axis] + this.size * value);
    return formatPoint(
      physical.map((value) => (Math.abs(value) < 1e-5 * this.size ? 0 : value)),
      this.size,
    );
  }

  /** A length of the frame in physical units, for messages. */
  describeLength(length: number): string {
    return formatSize(length * this.size);
  }
}

function scaled(polynomial: Polynomial, factor: number): Polynomial {
  return { ...polynomial, coefficients: polynomial.coefficients.map((value) => value * factor) };
}

function shifted(polynomial: Polynomial, by: number): Polynomial {
  const coefficients = polynomial.coefficients.slice();
  // The first basis function is the constant of unit norm on the circle or sphere.
  coefficients[0] += by * Math.sqrt(2 * Math.PI * (polynomial.dimension - 1));
  return { ...polynomial, coefficients };
}

/** Two digits: `0.25`, `3.1e-5`. */
export function formatSize(value: number): string {
  const rounded = Number(value.toPrecision(2));
  return rounded !== 0 && rounded < 1e-3 ? rounded.toExponential() : String(rounded);
}

/** Point `p` of many. */
export function pointAt(points: Points, p: number): number[] {
  return points.map((values) => values[p]);
}

/** The largest distance between corresponding points, and where it is. */
export function largestGap(first: Points, second: Points): { gap: number; index: number } {
  let largest = 0;
  let index = 0;
  for (let p = 0; p < first[0].length; p++) {
    let square = 0;
    for (let axis = 0; axis < first.length; axis++) square += (first[axis][p] - second[axis][p]) ** 2;
    if (square <= largest) continue;
    largest = square;
    index = p;
  }
  return { gap: Math.sqrt(largest), index };
}
