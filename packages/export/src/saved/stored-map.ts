import type { DomainFunction, Polynomial, Warning } from '@ellipsa/core';
import { evaluate } from '@ellipsa/polar';
import { ballNodes } from '../ball-mesh.js';

/** A domain's map as polynomials, and what is lost by that: nothing, unless the map is not smooth. */
export interface StoredMap {
  readonly components: readonly Polynomial[];
  /** How far the polynomials are from the map. */
  readonly distance: number;
  /** The change that this makes to u, over max |u|. */
  readonly relativeError: number;
  readonly warnings: readonly Warning[];
}

const SHELLS = { 2: 24, 3: 5 };

export function storedMap(u: DomainFunction): StoredMap {
  const { domain } = u;
  const components = domain.toPolynomials();
  const ball = ballNodes(domain.dimension, SHELLS[domain.dimension]);
  const { points, values, gradient } = u.sampleBall(ball);
  const fitted = evaluate(components, ball);
  let [reach, height, distance, change] = [0, 0, 0, 0];
  values.forEach((value, p) => {
    const miss = points.map((axis, i) => fitted[i][p] - axis[p]);
    reach = Math.max(reach, ...points.map((axis) => Math.abs(axis[p])));
    height = Math.max(height, Math.abs(value));
    distance = Math.max(distance, Math.hypot(...miss));
    change = Math.max(change, Math.abs(miss.reduce((total, dx, i) => total + dx * gradient[i][p], 0)));
  });
  if (distance <= 1e4 * Number.EPSILON * reach)
    return { components, distance, relativeError: 0, warnings: [] };
  const relativeError = height && change / height;
  const message =
    `The map is not smooth enough to be saved to rounding, so the saved solution differs from the computed ` +
    `one by about ${relativeError.toExponential(0)} of max |u|. Its error estimate includes that.`;
  return { components, distance, relativeError, warnings: [{ code: 'saved-map', message }] };
}
