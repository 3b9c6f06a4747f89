import type { Polynomial } from '@ellipsa/core';
import { blend } from '../polynomials.js';
import { dot } from '../vectors.js';

/** A point or a direction in the space where branches lie. It belongs to no one degree. */
export interface Place {
  readonly u: Polynomial;
  readonly parameter: number;
}

/** The changes in u's coefficients and in the parameter that count as a length of 1. A `u` of 0 ignores u. */
export interface Metric {
  readonly u: number;
  readonly parameter: number;
}

/** The sum of weights[k] places[k]. */
export function mix(weights: readonly number[], places: readonly Place[]): Place {
  return {
    u: blend(
      weights,
      places.map(({ u }) => u),
    ),
    parameter: places.reduce((total, { parameter }, k) => total + weights[k] * parameter, 0),
  };
}

export function between(from: Place, to: Place): Place {
  return mix([-1, 1], [from, to]);
}

export function inner(a: Place, b: Place, metric: Metric): number {
  const inU = metric.u ? dot(a.u.coefficients, b.u.coefficients) / metric.u / metric.u : 0;
  return inU + (a.parameter / metric.parameter) * (b.parameter / metric.parameter);
}

export function lengthOf(place: Place, metric: Metric): number {
  return Math.sqrt(inner(place, place, metric));
}

/** The norm of u's coefficients, which is about that of its gradient on the ball. */
export function sizeOfU({ u: { coefficients } }: Place): number {
  return Math.sqrt(dot(coefficients, coefficients));
}

/** The direction in which only the parameter changes. */
export function alongParameter({ u: { dimension } }: Place, parameter: number): Place {
  return { u: { dimension, degree: 0, coefficients: new Float64Array(1) }, parameter };
}
