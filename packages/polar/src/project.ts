import { fromJacobi, fromJacobiTransposed, modesOf, type Polynomial } from './polynomial.js';
import { isOnSphere, type PolarRule } from './rule.js';
import { transformOf } from './transform/transform.js';

/**
 * The polynomial nearest in L2 to values at the nodes of a rule, whose order must exceed the degree.
 * For a rule on the sphere, it is the harmonic one.
 */
export function project(values: Float64Array, rule: PolarRule, degree: number): Polynomial {
  const { dimension } = rule;
  const transform = transformOf(degree, rule);
  const { weights } = transform.grid;
  const weighted = new Float64Array(weights.length);
  for (let p = 0; p < weights.length; p++) weighted[p] = weights[p] * values[p];
  const moments = transform.adjoint(weighted);
  if (isOnSphere(rule)) return { dimension, degree, coefficients: moments };

  const { level } = modesOf(dimension, degree);
  const jacobi = fromJacobiTransposed(dimension, degree, moments);
  for (let i = 0; i < jacobi.length; i++) jacobi[i] *= 2 * (level[i] + 1);
  return fromJacobi(dimension, degree, jacobi);
}
