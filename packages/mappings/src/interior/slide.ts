import { project, sphereRule, transformOf } from '@ellipsa/polar';
import type { Points, PolarRule, Polynomial } from '@ellipsa/polar';
import { normalised } from '../outline/boundary.js';
import type { Surface } from '../outline/boundary.js';

/** A change of a surface's parametrisation, x -> (x + v(x)) / |x + v(x)|: the harmonic polynomials of v. */
export type Slide = readonly Polynomial[];

const STEP = 1e-6;

/** x + v(x) at the nodes of a rule on the sphere. */
function shifted(slide: Slide, rule: PolarRule): Float64Array[] {
  const transform = transformOf(slide[0].degree, rule);
  return slide.map(({ coefficients }, axis) => {
    const values = transform.values(coefficients);
    const nodes = transform.grid.points[axis];
    for (let p = 0; p < values.length; p++) values[p] += nodes[p];
    return values;
  });
}

/** Where a slide takes the nodes of a rule on the sphere. */
export function slidNodes(slide: Slide, rule: PolarRule): Points {
  return normalised(shifted(slide, rule));
}

/** The harmonic extension of a surface under a slide, and the way to pull a gradient back to the slide. */
export function extendSlid(
  surface: Surface,
  slide: Slide,
  degree: number,
): { components: Float64Array[]; pullBack(gradient: Points): Float64Array[] } {
  const { dimension } = slide[0];
  const rule = sphereRule(dimension, Math.ceil(1.25 * degree) + 2);
  const vectors = shifted(slide, rule);
  const points = surface(normalised(vectors));
  const transform = transformOf(degree, rule);
  const { weights } = transform.grid;
  return {
    components: points.map((values) => project(values, rule, degree).coefficients),
    pullBack(gradient) {
      const forces = gradient.map((byCoefficient) => transform.values(byCoefficient));
      return vectors.map((values, axis) => {
        const nudged = values.slice();
        for (let p = 0; p < nudged.length; p++) nudged[p] += STEP;
        const moved = surface(normalised(vectors.with(axis, nudged)));
        const work = new Float64Array(weights.length);
        for (let i = 0; i < dimension; i++) {
          const [force, to, from] = [forces[i], moved[i], points[i]];
          for (let p = 0; p < work.length; p++) work[p] += (weights[p] * force[p] * (to[p] - from[p])) / STEP;
        }
        return transformOf(slide[0].degree, rule).adjoint(work);
      });
    },
  };
}
