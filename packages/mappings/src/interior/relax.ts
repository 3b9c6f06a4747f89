import { modesOf, resize, transformOf } from '@ellipsa/polar';
import type { Polynomial } from '@ellipsa/polar';
import type { Surface } from '../outline/boundary.js';
import { distortion } from './distortion.js';
import { descend } from './lbfgs.js';
import { extendSlid } from './slide.js';
import type { Slide } from './slide.js';
import { closedRule } from './survey.js';

/** How soft the barrier is, in turn. */
const SOFTNESS = [0.5, 0.15, 0.04, 0.01, 2e-3, 3e-4];

/** A whitened map on its way to being a good one. */
export interface Draft {
  readonly components: readonly Polynomial[];
  readonly slide?: Slide;
}

export interface Effort {
  /** The degree at which the map is seen. Its higher modes are left as they are. */
  readonly degree: number;
  /** The highest degree of the bubbles that may change. */
  readonly freedom: number;
  /** The order of the grid. */
  readonly order: number;
  /** The weight of the penalty on high modes. */
  readonly smoothing: number;
  readonly steps: number;
}

/**
 * Minimises log(distortion energy) + a penalty on high modes, over the bubbles and any slide along `surface`.
 * The barrier against folds starts soft if the map folds, and hardens as it opens.
 */
export async function relax(
  draft: Draft,
  surface: Surface | undefined,
  effort: Effort,
  pause: () => Promise<void>,
): Promise<Draft> {
  const { dimension } = draft.components[0];
  const { degree, freedom, order, smoothing } = effort;
  const transform = transformOf(degree, closedRule(dimension, order));
  const { harmonic, radial, harmonics } = modesOf(dimension, degree);
  const { bubbles } = modesOf(dimension, freedom);
  const penalty = Float64Array.from(harmonic, (l, i) => {
    const total = l + 2 * radial[i];
    return smoothing * (radial[i] ? 1 : l) * (total / 4) ** 4;
  });

  // The unknowns, scaled so that the energy's second derivatives by them are alike.
  const current = draft.components.map((component) => resize(component, degree).coefficients);
  const slide = draft.slide?.map((part) => resize(part, part.degree));
  const sliding = slide ? modesOf(dimension, slide[0].degree).harmonics : new Int32Array();
  const groups = [
    ...current.map((target) => ({ target, indices: bubbles })),
    ...(slide ?? []).map(({ coefficients }) => ({ target: coefficients, indices: sliding })),
  ];
  const scale = penalty.map((weight, i) => 1 / Math.sqrt((radial[i] ? 1 : 1 + harmonic[i]) + weight));
  const x = Float64Array.from(
    groups.flatMap(({ target, indices }) => Array.from(indices, (i) => target[i] / scale[i])),
  );
  const unpack = (from: Float64Array): void => {
    let k = 0;
    for (const { target, indices } of groups) for (const i of indices) target[i] = from[k++] * scale[i];
  };

  let softness = 1;
  let least = 0;
  function objective(from: Float64Array, slope: Float64Array): number {
    unpack(from);
    const boundary = surface && slide && extendSlid(surface, slide, degree);
    boundary?.components.forEach((extension, axis) => {
      for (const i of harmonics) current[axis][i] = extension[i];
    });
    const jacobian = current.map((coefficients) => transform.field(coefficients).gradient);
    const { energy, minDeterminant } = distortion(jacobian, transform.grid.weights, softness);
    least = minDeterminant;
    let value = Math.log(energy);
    const gradients = jacobian.map((row, axis) => {
      const [gradient, coefficients] = [transform.adjoint(undefined, row), current[axis]];
      for (let i = 0; i < gradient.length; i++) {
        value += penalty[i] * coefficients[i] ** 2;
        gradient[i] = gradient[i] / energy + 2 * penalty[i] * coefficients[i];
      }
      return gradient;
    });
    gradients.push(...(boundary?.pullBack(gradients) ?? []));
    let k = 0;
    groups.forEach(({ indices }, group) => {
      for (const i of indices) slope[k++] = gradients[group][i] * scale[i];
    });
    return value;
  }

  let steps = effort.steps;
  for (softness of SOFTNESS) {
    const run = descend(objective, x, least > 0 ? 2e-3 : 1e-2);
    for (; steps > 0 && !run.next().done; steps--) await pause();
    if (least > softness) break;
  }
  unpack(x);

  const components = draft.components.map((component, axis) => {
    const result = resize(component, Math.max(component.degree, freedom));
    for (const i of bubbles) result.coefficients[i] = current[axis][i];
    return result;
  });
  return { components, slide };
}
