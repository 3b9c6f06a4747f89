import { ballRule, sphereRule, transformOf } from '@ellipsa/polar';
import type { Dimension, Points, PolarRule, Polynomial } from '@ellipsa/polar';
import { whiteningOf } from '../outline/whitening.js';
import type { Whitening } from '../outline/whitening.js';
import { distortion } from './distortion.js';

/** A Gauss rule with the sphere added as a thin shell, since a map folds at its boundary first. */
export function closedRule(dimension: Dimension, order: number): PolarRule {
  const { radial, ...angles } = ballRule(dimension, order);
  const shell = 0.1 / order;
  return {
    ...angles,
    // An odd number puts a ring on the equator, where a symmetric solid has its waist.
    latitudes: angles.latitudes + 1,
    radial: {
      nodes: Float64Array.of(...radial.nodes, 1),
      weights: Float64Array.of(...radial.weights.map((weight) => weight * (1 - shell)), shell / dimension),
    },
  };
}

function determinants(jacobian: readonly Points[]): Float64Array {
  const result = new Float64Array(jacobian[0][0].length);
  if (jacobian.length === 2) {
    const [[a, b], [c, d]] = jacobian;
    for (let p = 0; p < result.length; p++) result[p] = a[p] * d[p] - b[p] * c[p];
    return result;
  }
  const [[a, b, c], [d, e, f], [g, h, i]] = jacobian;
  for (let p = 0; p < result.length; p++) {
    result[p] =
      a[p] * (e[p] * i[p] - f[p] * h[p]) +
      b[p] * (f[p] * g[p] - d[p] * i[p]) +
      c[p] * (d[p] * h[p] - e[p] * g[p]);
  }
  return result;
}

/** The whitening of a map's image. The integrals are signed, so a map that folds gives the same result. */
export function whiten(components: readonly Polynomial[], order: number): Whitening | undefined {
  const { dimension, degree } = components[0];
  const transform = transformOf(degree, ballRule(dimension, order));
  const fields = components.map(({ coefficients }) => transform.field(coefficients));
  const mass = determinants(fields.map(({ gradient }) => gradient));
  const { weights } = transform.grid;
  const integral = (first: Float64Array, second?: Float64Array): number => {
    let sum = 0;
    for (let p = 0; p < mass.length; p++) sum += weights[p] * mass[p] * first[p] * (second ? second[p] : 1);
    return sum;
  };
  const measure = integral(new Float64Array(mass.length).fill(1));
  const means = fields.map(({ values }) => integral(values) / measure);
  const covariance = fields.flatMap((row, i) =>
    fields.map((column, j) => integral(row.values, column.values) / measure - means[i] * means[j]),
  );
  return whiteningOf(dimension, measure, covariance);
}

export interface Survey {
  readonly folds: boolean;
  /** The largest distortion: 1 for a rotation. */
  readonly distortion: number;
  /** The image of the node with the least det J. */
  readonly worst: readonly number[];
}

/** det J must clear zero by this much at the nodes, so that it does not dip below between them. */
const MARGIN = 1e-4;
const NEARLY_FLAT = 20;

/** Inspects a whitened map up to its boundary, on a grid that is finer than one of order `coarse`. */
export function survey(components: readonly Polynomial[], coarse = 0): Survey {
  const { dimension, degree } = components[0];
  const fineness = dimension === 2 ? 2 : 1.5;
  const order = 8 * Math.ceil(Math.max(24, degree + 8, fineness * coarse) / 8);
  const whole = inspect(components, closedRule(dimension, order));
  if (whole.folds || whole.distortion < 2) return whole;
  // A map that is strained gets a closer look at its boundary, with a ring on the equator too.
  const rim = sphereRule(dimension, (dimension === 2 ? 6 : 2) * order);
  const closer = inspect(components, { ...rim, latitudes: rim.latitudes + 1 });
  if (closer.folds) return closer;
  // One that is nearly flat somewhere can fold between the nodes inside as well.
  const finest = dimension === 2 ? Math.min(4 * order, 640) : Math.min(1.5 * order, 96);
  const doubtful = whole.distortion > NEARLY_FLAT && finest > order;
  return doubtful ? inspect(components, closedRule(dimension, finest)) : whole;
}

function inspect(components: readonly Polynomial[], rule: PolarRule): Survey {
  const transform = transformOf(components[0].degree, rule);
  const fields = components.map(({ coefficients }) => transform.field(coefficients));
  const jacobian = fields.map(({ gradient }) => gradient);
  const all = determinants(jacobian);
  let least = 0;
  for (let p = 0; p < all.length; p++) if (all[p] < all[least]) least = p;
  const folds = !(all[least] > MARGIN);
  return {
    folds,
    distortion: folds ? Infinity : distortion(jacobian, transform.grid.weights, 0).largest,
    worst: fields.map(({ values }) => values[least]),
  };
}
