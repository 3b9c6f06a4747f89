import type { MappingContext, Warning } from '@ellipsa/core';
import { fillInterior } from '../interior/fill.js';
import type { OutlineMap } from '../interior/fill.js';
import { MOST_DEGREE } from '../outline/boundary.js';
import type { Approximation } from '../outline/boundary.js';
import type { Frame } from '../outline/frame.js';
import { roughWarning } from '../outline/rough.js';
import { cornerWarning } from './corners.js';
import type { Corner } from './corners.js';
import { harmonicExtension } from './extension.js';
import { signedArea, turns } from './polygon.js';
import { curveOf, degreeOf, sample, TURN } from './series.js';
import { truncate } from './truncation.js';
import type { Truncation } from './truncation.js';

/** What is known of an outline besides its series. */
export interface Traits {
  readonly corners: readonly Corner[];
  /** A map of the same domain, to be bettered. */
  readonly rival?: Approximation;
  /** Area over perimeter. */
  readonly thickness: number;
  /** The accuracy that the tolerance asks of the boundary. */
  readonly target: number;
}

/** Maps the disk onto the inside of a series, and warns of what the series does not follow. */
export async function mapSeries(
  fit: Truncation,
  traits: Traits,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap> {
  const { series, error, worst } = fit;
  const { corners, thickness, rival } = traits;
  const shell = { components: harmonicExtension(series), error };
  const alternative = corners.length ? undefined : await focused(fit, traits);
  const map = await fillInterior(shell, { alternative, rival }, frame, context);

  const warnings: Warning[] = [];
  if (corners.length) warnings.push(cornerWarning(corners, frame, error, thickness));
  else if (error > context.tolerance * thickness) warnings.push(roughWarning(worst, frame, error, thickness));
  return { ...map, warnings };
}

/** A bay is tight if the tangent turns back through more than this many radians per unit of the parameter. */
const TIGHT_BAY = 2;

/** The same boundary in a parameter that dwells in its bays, if it has tight ones. */
async function focused({ series, error }: Truncation, traits: Traits): Promise<Approximation | undefined> {
  const count = degreeOf(series) < 64 ? 256 : 1024;
  const polygon = sample(series, count);
  const orientation = Math.sign(signedArea(polygon));
  const tight = turns(polygon).some((angle) => -orientation * angle > (TIGHT_BAY * TURN) / count);
  const parameters = tight && (await import('./focus.js')).focus(series, orientation, traits.thickness);
  if (!parameters) return undefined;
  const allowed = Math.max(traits.target, error / 4);
  const next = truncate(curveOf(series)(parameters), allowed, MOST_DEGREE[2]);
  if (next.error > 10 * allowed) return undefined;
  return { components: harmonicExtension(next.series), error: error + next.error };
}
