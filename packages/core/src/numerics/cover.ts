import { ballRule, modesOf, nodesOf, sphereRule, transformOf } from '@ellipsa/polar';
import type { Dimension, Points, Polynomial, Team } from '@ellipsa/polar';
import { concatenate, maxAbs } from './arrays.js';
import { sphereArea } from './points.js';

/** The order of the grid that goes with polynomials of this degree. Transforms are fastest on multiples of 4. */
export function orderFor(degree: number): number {
  return 4 * Math.ceil((degree + 2) / 4);
}

/** Points that cover the closed ball: the nodes of its rule, then those of the sphere's, then the centre. */
export function cover(dimension: Dimension, order: number): Points {
  const [inner, outer] = [ballRule, sphereRule].map((rule) => nodesOf(rule(dimension, order)).points);
  return inner.map((axis, i) => concatenate(axis, outer[i], Float64Array.of(0)));
}

/** A polynomial's values on `cover`. */
export function valuesOnCover(polynomial: Polynomial, order: number): Float64Array {
  const { dimension, degree, coefficients } = polynomial;
  const [inner] = transformOf(degree, ballRule(dimension, order)).sample('values', coefficients);
  return concatenate(inner, onRim(polynomial, order), Float64Array.of(valueAtCentre(polynomial)));
}

/** max |p| over a cover that resolves it. */
export function maxNorm(polynomial: Polynomial, team?: Team): number {
  const { dimension, degree, coefficients } = polynomial;
  const order = orderFor(degree);
  return Math.max(
    transformOf(degree, ballRule(dimension, order), team).largest(coefficients),
    maxAbs(onRim(polynomial, order)),
    Math.abs(valueAtCentre(polynomial)),
  );
}

function onRim({ dimension, degree, coefficients }: Polynomial, order: number): Float64Array {
  const rim = sphereRule(dimension, order);
  const vanishes = modesOf(dimension, degree).harmonics.every((i) => coefficients[i] === 0);
  return vanishes ? new Float64Array(nodesOf(rim).count) : transformOf(degree, rim).values(coefficients);
}

/** Only l = 0 counts there, and P_k^(0,b)(-1) = (-1)^k (k + b choose k). */
function valueAtCentre({ dimension, degree, coefficients }: Polynomial): number {
  const { bubbles } = modesOf(dimension, degree);
  const b = dimension / 2 - 1;
  let total = coefficients[0];
  for (let k = 1, index = 0, before = 1; 2 * k <= degree; k++) {
    const jacobi = (-before * (k + b)) / k;
    index = bubbles[index];
    total += (coefficients[index] * (before - jacobi)) / Math.sqrt(2 * (2 * k + b));
    before = jacobi;
  }
  return total / Math.sqrt(sphereArea(dimension));
}
