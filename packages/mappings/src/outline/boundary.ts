import { nodesOf, project, resize, sphereRule, transformOf, zeroPoints } from '@ellipsa/polar';
import type { Dimension, Points, PolarRule, Polynomial } from '@ellipsa/polar';
import { largestGap, pointAt } from './frame.js';

/** A boundary, as the images of points of the unit circle or sphere. */
export type Surface = (directions: Points) => Points;

/** A polynomial map of the ball, and how far its boundary may lie from the one asked for. */
export interface Approximation {
  readonly components: readonly Polynomial[];
  readonly error: number;
}

/** The highest degree of a boundary. */
export const MOST_DEGREE = { 2: 256, 3: 64 };

/**
 * How closely a boundary must be followed, for a domain whose measure is `thickness` times its boundary's.
 * Moving the boundary by d changes u by about d / thickness of its size. The margin is for boundary layers.
 */
export function neededAccuracy(tolerance: number, thickness: number, rounding: number): number {
  return Math.max(2e-3 * Math.min(tolerance, 1e-3) * thickness, 4 * rounding);
}

export function normalised(vectors: Points): Points {
  const result = zeroPoints(vectors.length, vectors[0].length);
  const [x, y, z] = vectors;
  for (let p = 0; p < x.length; p++) {
    const length = Math.sqrt(x[p] * x[p] + y[p] * y[p] + (z ? z[p] * z[p] : 0));
    for (let axis = 0; axis < vectors.length; axis++) result[axis][p] = vectors[axis][p] / length;
  }
  return result;
}

/** The least degree up to `most` whose error, which is taken to fall with the degree, meets `target`. */
export function leastDegree(errorAt: (degree: number) => number, target: number, most: number): number {
  let [low, high] = [0, Math.min(2, most)];
  while (high < most && errorAt(high) > target) [low, high] = [high, Math.min(2 * high, most)];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (errorAt(middle) > target) low = middle;
    else high = middle;
  }
  return high;
}

const DEGREES = [8, 16, 24, 32, 48, 64, 96, 128, 192, 256];

/** The order of the grid on which any fit is checked, at least, so that a narrow bump is not missed. */
const CHECK_ORDER = { 2: 512, 3: 96 };

/**
 * The harmonic map whose boundary is within `target` of a surface, or as near as degree `most` allows.
 * `sample` gives the surface at the nodes of a rule. The error is measured at other nodes, and at more of them.
 */
export function fitHarmonics(
  sample: (rule: PolarRule) => Points,
  dimension: Dimension,
  target: number,
  most: number,
): Approximation & { readonly worst: readonly number[] } {
  let previous = Infinity;
  for (let step = 0; ; step++) {
    const degree = Math.min(DEGREES[step] ?? most, most);
    const rule = sphereRule(dimension, Math.max(16, 1.5 * degree));
    const values = sample(rule);
    const full = values.map((axis) => project(axis, rule, degree));
    const gapAt = (cut: number, at: PolarRule, exact: Points): ReturnType<typeof largestGap> => {
      const transform = transformOf(degree, at);
      return largestGap(
        exact,
        full.map((component) => transform.values(resize(component, cut).coefficients)),
      );
    };
    const reached = gapAt(degree, rule, values).gap;
    // Noise in the samples sets a floor, which more modes do not lower.
    const stalled = reached < 1e-11 && reached > previous / 2;
    previous = reached;
    if (reached > target && !stalled && degree < most) continue;

    const finer = sphereRule(dimension, Math.max(CHECK_ORDER[dimension], 2.5 * degree));
    const exact = sample(finer);
    const best = gapAt(degree, finer, exact).gap;
    if (best > 2 * Math.max(target, reached) && degree < most) continue;
    const enough = Math.max(target, 1.5 * reached);
    const cut = leastDegree((each) => gapAt(each, rule, values).gap, enough, degree);
    const { gap, index } = gapAt(cut, finer, exact);
    return {
      components: full.map((component) => resize(component, cut)),
      // At an edge the largest gap falls between the nodes.
      error: gap * (gap > 2 * target ? 2 : 1.25),
      worst: pointAt(exact, index),
    };
  }
}

/** A surface as `fitHarmonics` takes it. */
export function atNodes(surface: Surface): (rule: PolarRule) => Points {
  return (rule) => surface(nodesOf(rule).points);
}
