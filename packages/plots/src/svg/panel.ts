import { EllipsaError } from '@ellipsa/core';
import { range, sum } from 'd3-array';
import { element, escape, translate } from './markup.js';
import { text, wrap } from './text.js';

/** Markup that fills a rectangle from the origin. */
export interface Panel {
  readonly width: number;
  readonly height: number;
  readonly body: string;
}

export interface PictureOptions {
  /** Shown above the picture. */
  readonly title?: string;
}

/** Arimo, which PNGs use, has the same widths as the next two. */
const FONTS = 'Arimo, Arial, Helvetica, sans-serif';
const PADDING = 10;
const GAP = 18;
const TITLE = { size: 15, lineHeight: 20, mostLines: 4 };

/** A panel under a heading, which is centred on what lies right of `indent`. */
export function titled(panel: Panel, title = '', { size = TITLE.size, indent = 0 } = {}): Panel {
  const all = wrap(String(title).slice(0, 2000), panel.width - indent - 20, size);
  if (!all.length) return panel;
  const lines = all.slice(0, TITLE.mostLines);
  if (all.length > lines.length) lines[lines.length - 1] += '…';
  const top = TITLE.lineHeight * lines.length;
  const heading = lines.map((line, i) =>
    text((panel.width + indent) / 2, TITLE.lineHeight * (i + 0.4), line, { size }),
  );
  return { ...panel, height: top + panel.height, body: heading.join('') + translate(0, top, panel.body) };
}

/** Panels in rows. `shift` is 0.5 for the middle of each cell, and 1 for its right and bottom. */
export function inRows(panels: readonly Panel[], columns: number, shift: number): Panel {
  const widths = range(Math.min(columns, panels.length)).map((column) =>
    Math.max(...panels.filter((_, i) => i % columns === column).map(({ width }) => width)),
  );
  const heights = range(0, panels.length, columns).map((first) =>
    Math.max(...panels.slice(first, first + columns).map(({ height }) => height)),
  );
  const start = (sizes: readonly number[], cell: number, size: number): number =>
    sum(sizes.slice(0, cell)) + GAP * cell + shift * (sizes[cell] - size);
  const placed = panels.map(({ width, height, body }, i) =>
    translate(start(widths, i % columns, width), start(heights, Math.floor(i / columns), height), body),
  );
  const [width, height] = [widths, heights].map((sizes) => sum(sizes) + GAP * (sizes.length - 1));
  return { width, height, body: placed.join('\n') };
}

/** A whole SVG file. `subject` names it for screen readers, if it has no title. */
export function toSvg(panel: Panel, subject: string, { title }: PictureOptions): string {
  const content = titled(panel, title);
  const [width, height] = [content.width, content.height].map((side) => Math.ceil(side + 2 * PADDING));
  const size = { width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...size, role: 'img', 'font-family': FONTS },
    element('title', {}, escape(title || subject)),
    element('rect', { width, height, fill: '#fff' }),
    translate(PADDING, PADDING, content.body),
  )}\n`;
}

/** Several of this package's pictures as one, in rows of `columns`. */
export function arrange(pictures: readonly string[], columns = 2, options: PictureOptions = {}): string {
  if (!pictures.length || !Number.isInteger(columns) || columns < 1) {
    throw new EllipsaError(
      'invalid-value',
      'arrange takes at least one picture, and a whole number of columns.',
    );
  }
  const panels = pictures.map((body, i) => {
    const [, width, height] = /^<svg [^>]*?width="(\d+)" height="(\d+)"/.exec(body) ?? [];
    if (!width)
      throw new EllipsaError('invalid-value', `Picture ${i + 1} is not one that @ellipsa/plots drew.`);
    return { width: Number(width), height: Number(height), body };
  });
  return toSvg(inRows(panels, columns, 0.5), `${pictures.length} pictures`, options);
}
