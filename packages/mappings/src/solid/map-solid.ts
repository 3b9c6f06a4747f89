import type { MappingContext } from '@ellipsa/core';
import { fillInterior } from '../interior/fill.js';
import type { OutlineMap } from '../interior/fill.js';
import { whiten } from '../interior/survey.js';
import { atNodes, fitHarmonics, MOST_DEGREE, neededAccuracy } from '../outline/boundary.js';
import type { Approximation, Surface } from '../outline/boundary.js';
import type { Frame } from '../outline/frame.js';
import { roughWarning } from '../outline/rough.js';

/** Maps the ball onto the inside of a surface, from whichever of its parametrisations needs the fewest modes. */
export async function mapSolid(
  surfaces: readonly Surface[],
  frame: Frame,
  context: MappingContext,
  rival?: Approximation,
): Promise<OutlineMap> {
  const rough = fitHarmonics(atNodes(surfaces[surfaces.length - 1]), 3, 1e-3, 16);
  const thickness = (whiten(rough.components, 36)?.width ?? 0) / 2;
  const target = neededAccuracy(context.tolerance, thickness, frame.rounding);
  const cost = ({ components, error }: Approximation): number =>
    components[0].degree * Math.max(1, error / (2 * target));
  const { surface, worst, ...fit } = surfaces
    .map((each) => ({ surface: each, ...fitHarmonics(atNodes(each), 3, target, MOST_DEGREE[3]) }))
    .reduce((best, next) => (cost(next) < cost(best) ? next : best));
  const sliding = fit.error < 1e3 * target ? { surface, target } : undefined;
  const map = await fillInterior(fit, { sliding, rival }, frame, context);
  const error = map.boundaryError / frame.size;
  const warnings =
    error > context.tolerance * thickness ? [roughWarning(worst, frame, error, thickness)] : [];
  return { ...map, warnings };
}
