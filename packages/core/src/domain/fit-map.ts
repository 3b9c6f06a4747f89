import { ballRule, modesOf, nodesOf, polynomialSize, project, resize, toJacobi } from '@ellipsa/polar';
import { sphereRule, transformOf, type Dimension, type Points, type Polynomial } from '@ellipsa/polar';
import type { PointwiseMap } from '../interfaces/mapping.js';
import { addScaled, maxAbs } from '../numerics/arrays.js';
import { orderFor } from '../numerics/cover.js';
import { sphereArea } from '../numerics/points.js';

const DEGREES = { 2: [14, 30, 62, 126, 254, 510], 3: [10, 22, 46, 94] };

/** Polynomials that match a map to rounding if any do, and how far their boundary lies from the map's. */
export function fitMap(
  dimension: Dimension,
  map: (points: Points) => Points,
): { components: Polynomial[]; boundaryError: number } {
  let fit = { components: [] as Polynomial[], boundaryError: Infinity };
  for (const degree of DEGREES[dimension]) {
    const rule = ballRule(dimension, degree + 2);
    const images = map(nodesOf(rule).points);
    const rounding = Number.EPSILON * Math.max(...images.map(maxAbs));
    const full = images.map((values) => {
      // Projecting a far offset would spread its rounding over all the coefficients.
      const polynomial = project(
        values.map((x) => x - values[0]),
        rule,
        degree,
      );
      polynomial.coefficients[0] += values[0] * Math.sqrt(sphereArea(dimension));
      return polynomial;
    });
    const needed = Math.max(1, ...full.map((polynomial) => lastDegreeAboveNoise(polynomial, rounding)));
    const components = full.map((polynomial) => resize(polynomial, needed));
    const miss = boundaryMiss(components, map);
    fit = { components, boundaryError: miss > 64 * rounding ? miss : 0 };
    if (needed < degree - 3 && miss < 1e4 * rounding) break;
  }
  return fit;
}

/** Differentiating a projection loses a factor of about its degree squared. */
const HIGHEST_EXACT = 6;

/**
 * A map that is a polynomial of low degree, as polynomials whose derivatives are right to rounding too. Undefined
 * for any other, and for one so far from the origin that its values have lost digits of its shape.
 */
export function exactComponents(map: PointwiseMap): Polynomial[] | undefined {
  const { dimension, degree = Infinity } = map;
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= HIGHEST_EXACT)) return undefined;
  const rule = ballRule(dimension, orderFor(degree + 4));
  const transform = transformOf(degree + 4, rule);
  const size = polynomialSize(dimension, degree);
  const components: Polynomial[] = [];
  for (const values of map.evaluate(nodesOf(rule).points)) {
    const coefficients = project(values, rule, degree + 4).coefficients.slice(0, size);
    // Projecting what is left takes out the rule's own rounding, and shows any part of a higher degree.
    const rest = addScaled(transform.values(coefficients), -1, values);
    const excess = project(rest, rule, degree + 4).coefficients;
    addScaled(coefficients, -1, excess.subarray(0, size));
    const shape = maxAbs(coefficients.subarray(1));
    if (!(maxAbs(values) < 4 * shape && maxAbs(excess.subarray(size)) < 1e-14 * shape)) return undefined;
    components.push({ dimension, degree, coefficients });
  }
  return components;
}

/** The highest degree with an L2-normalised coefficient above the plateau that rounding leaves. */
function lastDegreeAboveNoise(polynomial: Polynomial, rounding: number): number {
  const { dimension, degree } = polynomial;
  const { level } = modesOf(dimension, degree);
  const sizes = toJacobi(polynomial).map((c, i) => Math.abs(c) / Math.sqrt(2 * level[i] + 2));
  const plateau = maxAbs(sizes.subarray(polynomialSize(dimension, degree - 4)));
  const noise = Math.max(4 * rounding, Math.min(3 * plateau, 200 * rounding));
  const last = sizes.findLastIndex((size) => size > noise);
  let needed = 0;
  while (polynomialSize(dimension, needed) <= last) needed++;
  return needed;
}

function boundaryMiss(components: readonly Polynomial[], map: (points: Points) => Points): number {
  const { dimension, degree } = components[0];
  const rule = sphereRule(dimension, Math.max(2 * degree, dimension === 2 ? 512 : 48));
  const transform = transformOf(degree, rule);
  const images = map(transform.grid.points);
  return Math.hypot(
    ...components.map(({ coefficients }, i) =>
      maxAbs(addScaled(transform.values(coefficients), -1, images[i])),
    ),
  );
}
