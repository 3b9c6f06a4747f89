import { modesOf, polynomialSize, resize } from '@ellipsa/polar';
import type { Polynomial } from '@ellipsa/polar';
import { fitHarmonics, MOST_DEGREE } from '../outline/boundary.js';
import type { Approximation, Surface } from '../outline/boundary.js';
import { relax } from './relax.js';
import { slidNodes } from './slide.js';
import { survey } from './survey.js';
import type { Survey } from './survey.js';

/** Each stage is tried only if the one before leaves a fold. */
const STAGES = {
  2: [
    { freedom: 20, smoothing: 1e-4, steps: 200 },
    { freedom: 32, smoothing: 1e-5, steps: 600 },
    { freedom: 48, smoothing: 1e-6, steps: 1500 },
  ],
  3: [
    { freedom: 10, smoothing: 1e-3, steps: 100 },
    { freedom: 16, smoothing: 1e-4, steps: 200 },
    { freedom: 24, smoothing: 1e-5, steps: 300 },
  ],
};

const SLIDE_DEGREE = 4;

/** Adds bubbles, of degree `most` at the highest, that open a whitened map's folds and lessen its distortion. */
export async function unfold(
  start: readonly Polynomial[],
  most: number | undefined,
  pause: () => Promise<void>,
): Promise<{ components: readonly Polynomial[]; survey: Survey }> {
  const { dimension } = start[0];
  const stages = STAGES[dimension];
  let components = start;
  for (let index = 0; ; index++) {
    const freedom = Math.min(stages[index].freedom, most ?? Infinity);
    const visible = Math.min(
      visibleDegree(start, 0.03 / 4 ** index),
      dimension === 2 ? 4 * freedom : 2 * freedom,
    );
    const degree = 4 * Math.ceil(Math.max(freedom, visible) / 4);
    const order = Math.ceil(degree * (1.25 + index / 4)) + 4;
    ({ components } = await relax(
      { components },
      undefined,
      { ...stages[index], freedom, degree, order },
      pause,
    ));
    const result = survey(components, order);
    if (!result.folds || index === stages.length - 1) return { components, survey: result };
  }
}

/** The degree beyond which a map's harmonics add up to less than `slope` in its Jacobian. */
function visibleDegree(components: readonly Polynomial[], slope: number): number {
  const { dimension, degree } = components[0];
  const { harmonic, harmonics } = modesOf(dimension, degree);
  const squares = new Float64Array(degree + 1);
  for (const { coefficients } of components) {
    for (const i of harmonics) squares[harmonic[i]] += coefficients[i] ** 2;
  }
  let l = degree;
  for (let tail = 0; l > 1; l--) {
    tail += l * Math.sqrt(squares[l] / Math.PI);
    if (tail > slope) break;
  }
  return l;
}

/** Lessens a whitened map's distortion further, letting its boundary slide along a surface. Undefined if it folds. */
export async function slideBoundary(
  start: readonly Polynomial[],
  surface: Surface,
  target: number,
  pause: () => Promise<void>,
): Promise<Approximation | undefined> {
  const { dimension } = start[0];
  const still = {
    dimension,
    degree: SLIDE_DEGREE,
    coefficients: new Float64Array(polynomialSize(dimension, SLIDE_DEGREE)),
  };
  const effort = { freedom: 12, degree: 20, order: 26, smoothing: 1e-3, steps: 50 };
  const draft = {
    components: start.map((component) => resize(component, effort.freedom)),
    slide: start.map(() => still),
  };
  const { components, slide = draft.slide } = await relax(draft, surface, effort, pause);

  const boundary = fitHarmonics(
    (rule) => surface(slidNodes(slide, rule)),
    dimension,
    target,
    MOST_DEGREE[dimension],
  );
  const { bubbles } = modesOf(dimension, effort.freedom);
  const joined = boundary.components.map((component, axis) => {
    const result = resize(component, Math.max(component.degree, effort.freedom));
    for (const i of bubbles) result.coefficients[i] = components[axis].coefficients[i];
    return result;
  });
  return survey(joined, effort.order).folds ? undefined : { components: joined, error: boundary.error };
}
