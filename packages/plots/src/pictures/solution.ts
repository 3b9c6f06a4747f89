import { EllipsaError, formatPoint, type DomainFunction } from '@ellipsa/core';
import { bandsOf, boundsOf, checkSampling, notSolid, type SamplingOptions } from '../field/contours.js';
import { checkCount, levelsOf, type Level } from '../field/levels.js';
import { DEFAULT_PLANES, place, type PlacedPlane, type Plane } from '../field/plane.js';
import { sectionSheet } from '../field/section.js';
import { domainSheet, type Sheet } from '../field/sheet.js';
import { withColourBar } from '../svg/colour-bar.js';
import { Frame, HEADROOM } from '../svg/frame.js';
import { clip, element } from '../svg/markup.js';
import { inRows, titled, toSvg, type Panel, type PictureOptions } from '../svg/panel.js';
import { FONT_SIZE, INK } from '../svg/text.js';

export interface FieldOptions extends PictureOptions, SamplingOptions {
  /** The function's name, on the colour bar. Default `u`. */
  readonly label?: string;
}

export interface SolutionOptions extends FieldOptions {
  /** Where to cut a solid domain: up to 16 planes. By default across z, y, x and (1, 1, 1), through its middle. */
  readonly planes?: readonly Plane[];
}

export const BOUNDARY = { fill: 'none', stroke: INK, 'stroke-width': 1.2, 'stroke-linejoin': 'round' };
const CONTOUR = { 'fill-rule': 'evenodd', stroke: '#000', 'stroke-opacity': 0.28, 'stroke-width': 0.45 };

/** The frame of a picture that has only one. */
export function soleFrame(sheet: Pick<Sheet, 'outline'>, labels: readonly string[] = ['x', 'y']): Frame {
  return Frame.around(boundsOf(sheet.outline), labels, 440, 0.3);
}

/** A picture travels without the solve's warnings, so its title says if the solve failed. */
export function captioned(u: DomainFunction, { title }: PictureOptions): PictureOptions {
  const status = 'status' in u ? u.status : 'converged';
  return { title: status === 'converged' ? title : `${title ?? ''} (${status})`.trim() };
}

/** Filled contours as SVG: of the whole of a 2D function, or of slices through a 3D one. */
export function plotSolution(u: DomainFunction, options: SolutionOptions = {}): string {
  checkSampling(u, options);
  const { label = 'u', planes } = options;
  if (u.domain.dimension === 3)
    return toSvg(slices(u, label, options), `Slices of ${label}`, captioned(u, options));
  if (planes) throw notSolid();
  const sheet = domainSheet(u, options.resolution);
  const levels = levelsOf(u, sheet.shown, options);
  const frame = soleFrame(sheet);
  const panel = withColourBar(filled(frame, sheet, levels), levels, label, {
    top: HEADROOM,
    height: frame.height,
  });
  return toSvg(panel, `Contours of ${label}`, captioned(u, options));
}

/** All slices share one colour bar. */
function slices(u: DomainFunction, label: string, options: SolutionOptions): Panel {
  const { planes: wanted = DEFAULT_PLANES } = options;
  checkCount('planes.length', wanted.length, 1, 16);
  const planes = wanted.map((plane) => place(plane, u.domain));
  const sheets = planes.map((plane) => sectionSheet(u, plane, options.resolution) ?? missed(u, plane));
  const levels = levelsOf(
    u,
    sheets.flatMap(({ shown }) => Array.from(shown)),
    options,
  );
  const frames = sheets.map((sheet, i) =>
    sheets.length > 1
      ? Frame.around(boundsOf(sheet.outline), planes[i].labels, 290, 1)
      : soleFrame(sheet, planes[i].labels),
  );
  const panels = frames.map((frame, i) => filled(frame, sheets[i], levels, planes[i].name));
  // Labels differ in size to the left of a frame and above it, so this lines the frames up.
  const grid = inRows(panels, Math.ceil(Math.sqrt(panels.length)), 1);
  const top = panels[0].height - frames[0].bottom - frames[0].height;
  return withColourBar(grid, levels, label, { top, height: grid.height - frames[0].bottom - top });
}

function filled(frame: Frame, sheet: Sheet, levels: readonly Level[], heading?: string): Panel {
  const outline = frame.path(sheet.outline, true);
  const bands = bandsOf(sheet, levels)
    .filter(({ rings }) => rings.length)
    .map(({ rings, colour }) => element('path', { d: frame.path(rings, true), fill: colour }));
  const panel = frame.enclose(
    clip(outline, element('g', CONTOUR, bands.join('\n'))),
    element('path', { d: outline, ...BOUNDARY }),
  );
  return titled(panel, heading, { size: FONT_SIZE, indent: frame.left - 12 });
}

function missed({ domain }: DomainFunction, plane: PlacedPlane): never {
  const [min, max] = [domain.bounds.min, domain.bounds.max].map((corner) =>
    formatPoint(corner, domain.diameter),
  );
  throw new EllipsaError(
    'outside',
    `The plane (${plane.name}) misses the domain, which lies between ${min} and ${max}.`,
  );
}
