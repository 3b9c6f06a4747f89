import type { MappingContext } from '@ellipsa/core';
import type { OutlineMap } from '../interior/fill.js';
import { MOST_DEGREE, neededAccuracy } from '../outline/boundary.js';
import type { Approximation } from '../outline/boundary.js';
import { largestGap } from '../outline/frame.js';
import type { Frame } from '../outline/frame.js';
import type { Corner } from './corners.js';
import { mapSeries } from './map-series.js';
import { bendingPace, evenness } from './pace.js';
import { thicknessOf } from './polygon.js';
import { curveOf, degreeOf, TURN } from './series.js';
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

/** Maps the disk onto the inside of an outline. */
export async function mapOutline(
  outline: Outline,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap> {
  const { curve, trace, corners, rival } = outline;
  const thickness = thicknessOf(trace.polygon);
  const target = neededAccuracy(context.tolerance, thickness, frame.rounding);
  const traits = { corners, rival, thickness, target };
  if (!corners.length) return mapSeries(await resolve(outline, target), traits, frame, context);
  const { mapRounded } = await import('./rounding.js');
  const sharp = corners.map(({ vertex }) => vertex);
  return mapRounded({ curve, vertices: trace, sharp, uncertainty: 0 }, traits, frame, context);
}

/** A series of at most this degree gains nothing from a new parameter, unless its own nearly stalls. */
const SHORT = 20;

/** A series for the outline, in its own parameter or in one that needs fewer modes. */
async function resolve(outline: Outline, target: number): Promise<Truncation> {
  const { curve, trace } = outline;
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
