import { EllipsaError, type DomainFunction } from '@ellipsa/core';
import { encode } from 'fast-png';
import { boundsOf, checkSampling } from '../field/contours.js';
import { levelsOf } from '../field/levels.js';
import { domainSheet } from '../field/sheet.js';
import { equalSides } from '../svg/aspect.js';
import { linearAxis } from '../svg/axis.js';
import { Box } from '../svg/box.js';
import { levelAxis, withColourBar } from '../svg/colour-bar.js';
import { element } from '../svg/markup.js';
import { toSvg } from '../svg/panel.js';
import { relief } from './relief.js';
import { captioned, type FieldOptions } from './solution.js';

const SIDE = 340;
const HEIGHT = 200;

/** The graph of a 2D function as a lit surface, as SVG. */
export function plotSurface(u: DomainFunction, options: FieldOptions = {}): string {
  checkSampling(u, options);
  if (u.domain.dimension !== 2) {
    throw new EllipsaError('dimension', 'A surface view needs a 2D solution. Draw a 3D one as slices.');
  }
  const { label = 'u' } = options;
  const sheet = domainSheet(u, options.resolution);
  const levels = levelsOf(u, sheet.shown, options);
  const sides = equalSides(boundsOf(sheet.outline), ['x', 'y'], 0.35);
  // A range that was asked for sets the colours, and must not cut off the surface.
  const heights = levelAxis(levelsOf(u, sheet.shown, { levels: options.levels }), label, 4);
  const box = new Box(
    [...sides.map((side) => linearAxis(side, side.label, 5 * side.length)), heights],
    [...sides.map(({ length }) => SIDE * length), HEIGHT],
  );
  // Dots a pixel in the surface itself. Axes and text stay vectors.
  const zoom = Math.min(3, Math.ceil(sheet.size / 80));
  const raster = relief(sheet, box, levels, zoom);
  const bytes = Array.from(encode(raster), (byte) => String.fromCharCode(byte)).join('');
  const size = { width: raster.width / zoom, height: raster.height / zoom };
  const link = {
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    'xlink:href': `data:image/png;base64,${btoa(bytes)}`,
  };
  const panel = box.enclose(element('image', { ...size, ...link }));
  const bar = { top: 0.12 * panel.height, height: 0.72 * panel.height };
  return toSvg(withColourBar(panel, levels, label, bar), `The graph of ${label}`, captioned(u, options));
}
