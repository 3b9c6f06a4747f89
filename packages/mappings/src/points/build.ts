import type { BallMap, MappingContext, Warning } from '@ellipsa/core';
import type { Points } from '@ellipsa/polar';
import { neededAccuracy } from '../outline/boundary.js';
import { formatSize, Frame, pointAt } from '../outline/frame.js';
import { findCrossing } from '../plane/crossing.js';
import { mapOutline } from '../plane/map-outline.js';
import {
  chord,
  distancesAlong,
  perimeter,
  select,
  thicknessOf,
  thin,
  turns,
  whitenPolygon,
} from '../plane/polygon.js';
import { mapRounded } from '../plane/rounding.js';
import { curveOf, sample } from '../plane/series.js';
import { SAMPLES, traceCurve } from '../plane/trace.js';
import { chooseFit } from './choose-fit.js';
import { condense, distanceFrom } from './condense.js';
import { estimateNoise, estimateScatter, FEWEST_FOR_SCATTER } from './noise.js';
import { cornersAmong, polygonThrough, showsCorners } from './polygonal.js';
import { readPoints } from './read.js';

export async function buildPoints(spec: unknown, context: MappingContext): Promise<BallMap> {
  const physical = readPoints(spec, context);
  const frame = Frame.around(physical, context);
  const all = frame.enter(physical);
  const distinct = thin(all, 1e-9);
  const data = select(all, distinct);
  const noise = estimateNoise(data, physical, frame);
  // Noise makes small loops among close points. Among a few, any crossing is real.
  const blur = distinct.length < FEWEST_FOR_SCATTER ? 0 : Math.min(8 * noise.total, 0.15);
  checkShape(all, Math.max(1e-9, blur), frame, context);

  const working = condense(data, noise.total);
  const left = working === data ? noise : { rounding: 0, total: estimateScatter(working) };
  const thickness = thicknessOf(working);
  const target = neededAccuracy(context.tolerance, thickness, frame.rounding);
  const corners = cornersAmong(data, noise.total);
  // Corners among clean points stand unless a short series explains them, so a long one is not sought.
  const choice = await chooseFit(working, left, 10 * target, corners.length ? 30 : Infinity, () =>
    context.pause(),
  );

  if (!choice || (corners.length && showsCorners(choice, working))) {
    const sharp = corners.length ? corners : cornersAmong(data, noise.total, 0);
    const outline = polygonThrough(data, working, sharp, noise.total);
    const { series, ...map } = await mapRounded(
      outline,
      { corners: sharp, thickness, target },
      frame,
      context,
    );
    return { ...map, fitDistance: Math.min(map.boundaryError, frame.size * distanceFrom(series, data)) };
  }

  const { series, worst } = choice.fit;
  const curve = curveOf(series);
  const trace = traceCurve(curve, sample(series, SAMPLES), Number.EPSILON);
  const map = await mapOutline({ curve, trace, corners: [] }, frame, context);
  const distance = working === data ? worst : distanceFrom(series, data);
  const warnings = [...(map.warnings ?? [])];
  if (distance > context.tolerance * thickness) {
    warnings.push(fitWarning(distance, thickness, frame, choice.missesShape));
  }
  if (!choice.explains) warnings.push(...sparseWarning(working, frame));
  const fitDistance = frame.size * distance;
  return {
    ...map,
    warnings,
    fitDistance,
    boundaryError: map.boundaryError + (choice.missesShape ? fitDistance : 0),
  };
}

/** In widths of the outline. */
const LONGEST_PATH = 150;

/** Refuses points that lie on a line, stop short of closing, or cross their own path by more than `blur`. */
function checkShape(points: Points, blur: number, frame: Frame, context: MappingContext): void {
  const last = points[0].length - 1;
  const name = (i: number): string => `point ${i + 1} at ${frame.describe(pointAt(points, i))}`;
  const [x, y] = points;
  const far = x.reduce((best, _, i) => (chord(points, 0, i) > chord(points, 0, best) ? i : best), 0);
  const offLine = (i: number): number => (x[i] - x[0]) * (y[far] - y[0]) - (y[i] - y[0]) * (x[far] - x[0]);
  if (x.every((_, i) => Math.abs(offLine(i)) < 1e-10)) {
    throw context.error('not-one-to-one', 'The points lie on a straight line, so they enclose no area.');
  }

  // The search for a crossing is quick only if sides are short, and no series follows such a path anyway.
  const widths = perimeter(select(points, thin(points, blur))) / 2;
  if (widths > LONGEST_PATH) {
    throw context.error(
      'not-one-to-one',
      `The path through the points is ${Math.round(widths)} times as long as it is wide, so it zigzags or ` +
        'crosses itself. List the points in order, once round the outline.',
    );
  }
  const crossing = findCrossing(points, blur);
  if (crossing) {
    const [first, second] = crossing.sides;
    throw context.error(
      'not-one-to-one',
      `The outline crosses itself at ${frame.describe(crossing.point)}, after point ${first + 1} and after ` +
        `point ${second + 1}. List the points in order, once round the outline.`,
      second,
    );
  }
  if (!whitenPolygon(points)) throw context.error('not-one-to-one', 'The points enclose no area.');

  const distances = distancesAlong(points);
  const gap = chord(points, last, 0);
  if (gap > 0.4 && x.every((_, i) => i === last || distances[i + 1] - distances[i] < gap / 8)) {
    throw context.error(
      'invalid-value',
      `The outline does not close: it ends with ${name(last)}, far from ${name(0)}. Add the missing points, ` +
        'or repeat the first point at the end to join the two.',
      last,
    );
  }
}

function fitWarning(distance: number, thickness: number, frame: Frame, counted = false): Warning {
  const message =
    `The smooth outline lies within ${frame.describeLength(distance)} of the points. Moving it that far would ` +
    `change u by about ${formatSize(distance / thickness)} of its size. ` +
    (counted
      ? 'That is more than their noise explains, so it counts in the error estimate.'
      : 'The error estimate is for the smooth outline, and leaves that out.');
  return { code: 'fitted-outline', message };
}

/** Where points are this far apart in angle, a bend cannot be told from a corner. */
const SHARP = 1;

function sparseWarning(points: Points, frame: Frame): Warning[] {
  const sharp = Array.from(turns(points)).flatMap((angle, i) => (Math.abs(angle) > SHARP ? [i] : []));
  if (!sharp.length) return [];
  const places = sharp.slice(0, 8).map((i) => frame.describe(pointAt(points, i)));
  const message =
    `The points turn sharply at ${places.join(', ')}${sharp.length > 8 ? ' and more' : ''}, and the smooth curve ` +
    'through them is a guess. If those are corners, add points along the sides; if not, add points round the bends.';
  return [{ code: 'sparse-outline', message }];
}
