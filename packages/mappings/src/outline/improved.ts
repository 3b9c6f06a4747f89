import type { BallMap, Domain, MappingContext } from '@ellipsa/core';
import { nodesOf, sphereRule, transformOf } from '@ellipsa/polar';
import { fillInterior } from '../interior/fill.js';
import type { OutlineMap } from '../interior/fill.js';
import { mapOutline } from '../plane/map-outline.js';
import { evenParameters } from '../plane/series.js';
import type { Curve } from '../plane/series.js';
import { SAMPLES, traceCurve } from '../plane/trace.js';
import { mapSolid } from '../solid/map-solid.js';
import { atNodes, fitHarmonics, MOST_DEGREE, neededAccuracy } from './boundary.js';
import type { Approximation, Surface } from './boundary.js';
import { formatSize, Frame, largestGap } from './frame.js';

export async function buildImproved(spec: unknown, context: MappingContext): Promise<BallMap> {
  const options = context.record(spec, ['domain', 'degree']);
  if (options.domain === undefined) {
    const example = '{ domain: { map: [x + y^2/2, y] }, degree: 2 }';
    throw context.error('invalid-value', `Give the domain to improve, as in ${example}.`);
  }
  const domain = await context.domain(options.domain, 'domain');
  const frame = Frame.around(domain.map(nodesOf(sphereRule(domain.dimension, 24)).points), context);
  const surface: Surface = (directions) => frame.enter(domain.map(directions));
  const map =
    options.degree === undefined
      ? await remap(domain, surface, frame, context)
      : await ofDegree(context.number(options.degree, 'degree'), domain, surface, frame, context);
  return {
    components: map.components,
    boundaryError: map.boundaryError + domain.boundaryError,
    fitDistance: domain.fitDistance,
    warnings: [...domain.warnings, ...(map.warnings ?? [])],
  };
}

/** Maps the domain afresh from its boundary, unless its own map is better. */
function remap(domain: Domain, surface: Surface, frame: Frame, context: MappingContext): Promise<OutlineMap> {
  const rival = rivalOf(domain, surface, frame, context.tolerance);
  if (domain.dimension === 3) return mapSolid([surface], frame, context, rival);
  const curve: Curve = (t) => surface([t.map(Math.cos), t.map(Math.sin)]);
  const trace = traceCurve(curve, curve(evenParameters(SAMPLES)), frame.rounding);
  return mapOutline({ curve, trace, corners: [], rival }, frame, context);
}

/** The domain's own map in the frame's units, if polynomials follow its boundary closely enough. */
function rivalOf(
  domain: Domain,
  surface: Surface,
  frame: Frame,
  tolerance: number,
): Approximation | undefined {
  const components = frame.enterMap(domain.toPolynomials());
  const { dimension, degree } = components[0];
  const rule = sphereRule(dimension, 2 * degree + 16);
  const onBoundary = components.map(({ coefficients }) => transformOf(degree, rule).values(coefficients));
  const error = largestGap(onBoundary, atNodes(surface)(rule)).gap;
  return error < 10 * neededAccuracy(tolerance, thicknessOf(domain, frame), frame.rounding)
    ? { components, error }
    : undefined;
}

/** The best map of a given degree that agrees with the domain's own on the sphere, as far as that degree can. */
async function ofDegree(
  degree: number,
  domain: Domain,
  surface: Surface,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap> {
  const most = MOST_DEGREE[domain.dimension];
  if (!(Number.isInteger(degree) && degree >= 1 && degree <= most)) {
    const reason = `The degree must be a whole number from 1 to ${most}, but it is ${degree}.`;
    throw context.error(degree > most ? 'limit' : 'invalid-value', reason, 'degree');
  }
  const thickness = thicknessOf(domain, frame);
  const target = neededAccuracy(context.tolerance, thickness, frame.rounding);
  const shell = fitHarmonics(atNodes(surface), domain.dimension, target, degree);
  const map = await fillInterior(shell, { degree }, frame, context);
  if (shell.error <= context.tolerance * thickness) return map;
  const message =
    `A map of degree ${degree} misses the boundary by ${frame.describeLength(shell.error)}, so expect a ` +
    `relative accuracy of about ${formatSize(shell.error / thickness)}. Raise the degree, or leave it out.`;
  return { ...map, warnings: [{ code: 'map-degree', message }] };
}

/** The domain's measure over that of the frame's boundary, which is about the size of its own. */
function thicknessOf({ measure, dimension }: Domain, frame: Frame): number {
  return measure / frame.size ** dimension / (dimension === 2 ? 8 : 24);
}
