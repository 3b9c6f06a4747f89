import { EllipsaError } from '@ellipsa/core';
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

/** Panels in rows, each at the right and bottom of its cell, so that frames of one size line up. */
export function inRows(panels: readonly Panel[], columns: number): Panel {
  const rows = Math.ceil(panels.length / columns);
  const edges = (count: number, size: (line: number) => number): number[] => {
    let total = 0;
    return Array.from({ length: count }, (_, line) => (total += size(line) + (line && PADDING)));
  };
  const rights = edges(Math.min(columns, panels.length), (column) =>
    Math.max(...panels.filter((_, i) => i % columns === column).map(({ width }) => width)),
  );
  const bottoms = edges(rows, (row) =>
    Math.max(...panels.slice(row * columns, (row + 1) * columns).map(({ height }) => height)),
  );
  const placed = panels.map(({ width, height, body }, i) =>
    translate(rights[i % columns] - width, bottoms[Math.floor(i / columns)] - height, body),
  );
  return { width: Math.max(...rights), height: Math.max(...bottoms), body: placed.join('\n') };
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
  return toSvg(inRows(panels, columns), `${pictures.length} pictures`, options);
}
