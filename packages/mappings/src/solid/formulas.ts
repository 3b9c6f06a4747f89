import type { BallMap, MappingContext } from '@ellipsa/core';
import { nodesOf, sphereRule } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { whiten } from '../interior/survey.js';
import { atNodes, fitHarmonics, normalised } from '../outline/boundary.js';
import type { Surface } from '../outline/boundary.js';
import { Frame } from '../outline/frame.js';
import { describeAt, finiteValues, positiveRadii, readComponents } from '../outline/sampling.js';
import { combine } from '../outline/whitening.js';
import { TURN } from '../plane/series.js';
import { findSurfaceCrossing } from './crossing.js';
import { mapSolid } from './map-solid.js';

export async function buildSpherical(spec: unknown, context: MappingContext): Promise<BallMap> {
  const formula = context.formula(spec, ['theta', 'phi']);
  const radius = (theta: Float64Array, phi: Float64Array): Float64Array =>
    positiveRadii(formula, { theta, phi }, context);
  const surface: Surface = ([x, y, z]) => {
    const theta = z.map((height, p) => Math.atan2(Math.sqrt(x[p] ** 2 + y[p] ** 2), height));
    const phi = x.map((_, p) => Math.PI - Math.atan2(y[p], -x[p]));
    const radii = radius(theta, phi);
    return [x, y, z].map((axis) => axis.map((value, p) => value * radii[p]));
  };
  const frame = frameOf(surface, context);
  checkSeams(radius, frame, context);

  // Rays that are even in whitened coordinates make an ellipsoid a map of degree 1, however long it is.
  let even = entered(surface, frame);
  for (let round = 0; round < 4; round++) {
    const whitening = whiten(fitHarmonics(atNodes(even), 3, 1e-3, 16).components, 36);
    if (!whitening) break;
    even = entered((directions) => surface(normalised(combine(whitening.backward, directions))), frame);
  }
  return mapSolid([entered(surface, frame), even], frame, context);
}

export async function buildSurface(spec: unknown, context: MappingContext): Promise<BallMap> {
  const wanted = 'A surface takes a list of 3 expressions in x, y and z, such as [2*x, y, z + x^2/2]';
  const components = readComponents(spec, ['x', 'y', 'z'], 3, wanted, context);
  const physical: Surface = ([x, y, z]) =>
    components.map((formula) => finiteValues(formula, { x, y, z }, context));
  const frame = frameOf(physical, context);
  const surface = entered(physical, frame);
  const crossing = findSurfaceCrossing(surface);
  if (crossing) {
    throw context.error(
      'not-one-to-one',
      `The surface crosses itself near ${frame.describe(crossing)}. No two points of the sphere may have the same image.`,
    );
  }
  return mapSolid([surface], frame, context);
}

function frameOf(surface: Surface, context: MappingContext): Frame {
  return Frame.around(surface(nodesOf(sphereRule(3, 24)).points), context);
}

function entered(surface: Surface, frame: Frame): Surface {
  return (directions): Points => frame.enter(surface(directions));
}

/** Refuses a radius that has several values at a pole, or different ones at phi = 0 and 2 pi. */
function checkSeams(
  radius: (theta: Float64Array, phi: Float64Array) => Float64Array,
  frame: Frame,
  context: MappingContext,
): void {
  const count = 47;
  const constant = (value: number): Float64Array => new Float64Array(count).fill(value);
  const upTo = (end: number): Float64Array => constant(0).map((_, i) => (end * (i + 0.5)) / count);
  const seams = [
    [upTo(Math.PI), constant(TURN), 'It must repeat after 2 pi in phi.'] as const,
    ...[0, Math.PI].map(
      (pole) =>
        [
          constant(pole),
          upTo(TURN),
          'At a pole it must not depend on phi: try a factor of sin(theta).',
        ] as const,
    ),
  ];
  for (const [theta, phi, advice] of seams) {
    const [first, second] = [radius(theta, constant(0)), radius(theta, phi)];
    const gaps = first.map((value, p) => Math.abs(value - second[p]));
    const p = gaps.indexOf(Math.max(...gaps));
    if (gaps[p] <= 1e-5 * frame.size) continue;
    throw context.error(
      'invalid-value',
      `The surface does not close: the radius is ${second[p].toPrecision(6)} at ${describeAt({ theta, phi }, p)}, ` +
        `but ${first[p].toPrecision(6)} at phi = 0. ${advice}`,
    );
  }
}
