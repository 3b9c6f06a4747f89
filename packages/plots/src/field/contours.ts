import { EllipsaError, type DomainFunction } from '@ellipsa/core';
import { extent } from 'd3-array';
import { contours as marchingSquares } from 'd3-contour';
import type { Bounds } from '../svg/aspect.js';
import type { Pair } from '../svg/path.js';
import { checkCount, levelsOf, type Level, type LevelOptions } from './levels.js';
import { DEFAULT_PLANES, place, type Plane, type PlaneCoordinates } from './plane.js';
import { sectionSheet } from './section.js';
import { checkDrawable, domainSheet, type Ring, type Sheet } from './sheet.js';

export interface SamplingOptions extends LevelOptions {
  /** Samples along each side of the picture, from 8 to 1000. */
  readonly resolution?: number;
}

export interface ContourOptions extends SamplingOptions {
  /** Where to cut a solid domain. By default, across z. */
  readonly plane?: Plane;
}

/** `rings` enclose the places where u is at least `from`. Those of the first band are the outline. */
export interface Band extends Level {
  readonly rings: readonly Ring[];
}

/** Plain data, in physical units. Clip to the outline, and fill the bands in order by the even-odd rule. */
export interface Contours extends PlaneCoordinates {
  readonly outline: readonly Ring[];
  readonly bands: readonly Band[];
  readonly bounds: Bounds;
}

const WHOLE_PLANE: PlaneCoordinates = {
  origin: [0, 0],
  axes: [
    [1, 0],
    [0, 1],
  ],
  labels: ['x', 'y'],
};

/** Filled contours of a 2D function, or of a slice of a 3D one. A plane that misses the domain has none. */
export function contours(u: DomainFunction, options: ContourOptions = {}): Contours {
  checkSampling(u, options);
  const isSolid = u.domain.dimension === 3;
  if (options.plane && !isSolid) throw notSolid();
  const plane = isSolid ? place(options.plane ?? DEFAULT_PLANES[0], u.domain) : undefined;
  const sheet = plane ? sectionSheet(u, plane, options.resolution) : domainSheet(u, options.resolution);
  const { origin, axes, labels } = plane ?? WHOLE_PLANE;
  const outline = sheet?.outline ?? [];
  const bands = sheet ? bandsOf(sheet, levelsOf(u, sheet.shown, options)) : [];
  return { outline, bands, bounds: boundsOf(outline), origin, axes, labels };
}

export function checkSampling(u: DomainFunction, { resolution }: SamplingOptions): void {
  checkDrawable(u);
  if (resolution !== undefined) checkCount('resolution', resolution, 8, 1000);
}

export function notSolid(): EllipsaError {
  return new EllipsaError('dimension', 'Only a 3D solution can be sliced, and this one is in 2D.');
}

export function bandsOf(sheet: Sheet, levels: readonly Level[]): Band[] {
  const trace = marchingSquares().size([sheet.size, sheet.size]);
  const values = Array.from(sheet.values);
  const above = (threshold: number): Ring[] =>
    trace
      .contour(values, threshold)
      .coordinates.flat()
      .map((ring) => ring.map(([i, j]) => locate(sheet, i - 0.5, j - 0.5)));
  return levels.map((level, i) => ({ ...level, rings: i ? above(level.from) : sheet.outline }));
}

export function boundsOf(outline: readonly Ring[]): Bounds {
  const points = outline.flat();
  const ends = [0, 1].map((axis) => extent(points, (point) => point[axis]));
  return { min: ends.map(([min = 0]) => min), max: ends.map(([, max = 0]) => max) };
}

/** The place between the nodes that has these fractional indices. */
function locate({ size, s, t }: Sheet, i: number, j: number): Pair {
  const [column, row] = [i, j].map((index) => Math.max(0, Math.min(size - 2, Math.floor(index))));
  const [a, b] = [i - column, j - row].map((share) => Math.max(0, Math.min(1, share)));
  const p = column + size * row;
  const between = (x: Float64Array): number =>
    (1 - b) * (x[p] + a * (x[p + 1] - x[p])) + b * (x[p + size] + a * (x[p + size + 1] - x[p + size]));
  return [between(s), between(t)];
}
