import type { MappingContext, Warning } from '@ellipsa/core';
import { fillInterior } from '../interior/fill.js';
import type { OutlineMap } from '../interior/fill.js';
import { MOST_DEGREE, neededAccuracy } from '../outline/boundary.js';
import type { Approximation } from '../outline/boundary.js';
import { largestGap } from '../outline/frame.js';
import type { Frame } from '../outline/frame.js';
import { roughWarning } from '../outline/rough.js';
import { cornerWarning } from './corners.js';
import type { Corner } from './corners.js';
import { harmonicExtension } from './extension.js';
import { bendingPace, evenness } from './pace.js';
import { signedArea, thicknessOf, turns } from './polygon.js';
import { curveOf, degreeOf, sample, TURN } from './series.js';
import type { Curve } from './series.js';
import { SAMPLES } from './trace.js';
import type { Trace } from './trace.js';
import { truncate } from './truncation.js';
import type { Truncation } from './truncation.js';

/** A simple closed curve in a frame's units. */
export interface Outline {
  readonly curve: Curve;
  readonly trace: Trace;
  readonly corners: readonly Corner[];
  /** A map of the same domain, to be bettered. */
  readonly rival?: Approximation;
}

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

/** Maps the disk onto the inside of an outline. */
export async function mapOutline(
  outline: Outline,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap> {
  const thickness = thicknessOf(outline.trace.polygon);
  const target = neededAccuracy(context.tolerance, thickness, frame.rounding);
  const traits = { corners: outline.corners, rival: outline.rival, thickness, target };
  return mapSeries(await resolve(outline, target), traits, frame, context);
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

/** A series of at most this degree gains nothing from a new parameter, unless its own nearly stalls. */
const SHORT = 20;

/** A series for the outline, in its own parameter or in one that needs fewer modes. */
async function resolve(outline: Outline, target: number): Promise<Truncation> {
  const { curve, trace, corners } = outline;
  if (corners.length) {
    const vertices = corners.map(({ vertex }) => vertex);
    return (await import('./reparametrise.js')).roundCorners(curve, trace, vertices, target);
  }

  const fit = truncate(trace.even, target, MOST_DEGREE[2]);
  const probes = probesOf(trace);
  const own = {
    ...fit,
    error: Math.max(fit.error, largestGap(curve(probes), curveOf(fit.series)(probes)).gap),
  };
  const degree = degreeOf(own.series);
  const steadiness = evenness(bendingPace(trace.whitened, trace.angles), trace.parameters);
  if (degree <= SHORT && own.error <= 2 * target && steadiness > Math.min(0.25, degree / 30)) return own;
  return (await import('./reparametrise.js')).reparametrise(outline, target, own, steadiness);
}

/** Even samples can take a fast ripple for a slow one, or miss the tip of a spike that the trace found. */
function probesOf({ parameters }: Trace): Float64Array {
  const scattered = Array.from({ length: 16 }, (_, i) => (i * i + Math.SQRT2) % TURN);
  const stride = Math.ceil(parameters.length / SAMPLES);
  return Float64Array.from(
    stride > 1 ? [...scattered, ...parameters.filter((_, i) => i % stride === 0)] : scattered,
  );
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
