import {
  ballRule,
  polynomialSize,
  sphereRule,
  transformOf,
  type Dimension,
  type Polynomial,
} from '@ellipsa/polar';
import { addScaled } from './vectors.js';

/** The sum of weights[k] terms[k], at the highest of their degrees. */
export function blend(weights: readonly number[], terms: readonly Polynomial[]): Polynomial {
  const highest = terms.reduce((a, b) => (b.degree > a.degree ? b : a));
  const coefficients = new Float64Array(highest.coefficients.length);
  terms.forEach((term, k) => addScaled(coefficients, weights[k], term.coefficients));
  return { ...highest, coefficients };
}

/** The least and the greatest value on a grid that resolves the polynomial, and on its boundary. */
export function rangeOf({ dimension, degree, coefficients }: Polynomial): [number, number] {
  const order = 4 * Math.ceil((degree + 2) / 4);
  let [least, most] = [Infinity, -Infinity];
  for (const rule of [ballRule, sphereRule]) {
    const values = transformOf(degree, rule(dimension, order)).values(coefficients);
    for (let p = 0; p < values.length; p++) {
      least = Math.min(least, values[p]);
      most = Math.max(most, values[p]);
    }
  }
  return [least, most];
}

/** max |p| on that grid. */
export function heightOf(polynomial: Polynomial): number {
  const [least, most] = rangeOf(polynomial);
  return Math.max(-least, most);
}

/** A multiple of 1 - r^2, plus a constant that a vanishing space drops. It is positive inside the ball. */
export function bump(dimension: Dimension): Polynomial {
  const coefficients = new Float64Array(polynomialSize(dimension, 2));
  coefficients[0] = coefficients[polynomialSize(dimension, 1)] = 1;
  return { dimension, degree: 2, coefficients };
}
