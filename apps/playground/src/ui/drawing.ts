import type { Point } from '@ellipsa/core';
import type { Contours } from '@ellipsa/plots';
import { ticks } from 'd3-array';
import type { Vertex } from '../model/outline.js';
import type { ContourPicture } from '../solver/messages.js';
import { formatTick } from './format.js';
import { boxAround, sizeOf, type Frame } from './frame.js';

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

function pathOf<P>(rings: readonly (readonly P[])[], toScreen: (point: P) => Vertex): string {
  const pixels = (point: P): string =>
    toScreen(point)
      .map((x) => x.toFixed(1))
      .join(' ');
  return rings.map((ring) => (ring.length ? `M${ring.map(pixels).join('L')}Z` : '')).join('');
}

/** A long label is set smaller, to fit in `room` pixels. */
function tickLabel(text: string, [x, y]: Vertex, anchor: string, room = 48): Element {
  const size = Math.min(12, room / (0.65 * text.length));
  return shape('text', { x, y, 'text-anchor': anchor, 'font-size': size }, text);
}

/** The physical point at a place in the plane of some contours. */
export function pointAt({ origin, axes }: Contours, [s, t]: Vertex): Point {
  return origin.map((x, k) => x + s * axes[0][k] + t * axes[1][k]);
}

export function drawAxes(frame: Frame, labels: readonly string[]): Element {
  const { left, right, top, bottom, visible } = frame;
  const marks = [0, 1].flatMap((axis) => {
    const [low, high] = [visible.min[axis], visible.max[axis]];
    const count = Math.max(2, ((high - low) * frame.scale) / 90);
    return ticks(low, high, count).flatMap((value) => {
      const at = frame.toScreen([value, value])[axis];
      const text = formatTick(value, high - low);
      return axis
        ? [
            shape('path', { class: 'grid', d: `M${left} ${at}H${right}` }),
            tickLabel(text, [left - 6, at], 'end', left - 6),
          ]
        : [
            shape('path', { class: 'grid', d: `M${at} ${top}V${bottom}` }),
            tickLabel(text, [at, bottom + 12], 'middle'),
          ];
    });
  });
  return shape(
    'g',
    {},
    ...marks,
    shape('rect', { class: 'axes', x: left, y: top, width: right - left, height: bottom - top }),
    shape('text', { class: 'name', x: (left + right) / 2, y: bottom + 29 }, labels[0]),
    shape('text', { class: 'name', x: 8, y: (top + bottom) / 2 - 14 }, labels[1]),
  );
}

export function drawContours(frame: Frame, { outline, bands }: Contours): Element {
  const toScreen = (vertex: Vertex): Vertex => frame.toScreen(vertex);
  const rim = pathOf(outline, toScreen);
  const fills = bands.map(({ rings, colour }) => shape('path', { d: pathOf(rings, toScreen), fill: colour }));
  return shape(
    'g',
    { class: 'solution' },
    shape('clipPath', { id: 'inside' }, shape('path', { d: rim })),
    shape('g', { class: 'bands', 'clip-path': 'url(#inside)' }, ...fills),
    shape('path', { class: 'rim', d: rim }),
    ...drawColourBar(frame, bands),
  );
}

function drawColourBar({ isNarrow, left, right, top, bottom }: Frame, bands: Contours['bands']): Element[] {
  if (!bands.length) return [];
  const [low, high] = [bands[0].from, bands[bands.length - 1].to];
  const [start, end] = isNarrow ? [left + 10, right - 10] : [bottom, top + 24];
  const pixelOf = (value: number, ifFlat: number): number =>
    start + (end - start) * (high > low ? (value - low) / (high - low) : ifFlat);
  const swatches = bands.map(({ from, to, colour }) => {
    const [a, b] = [pixelOf(from, 0), pixelOf(to, 1)];
    return shape('path', {
      stroke: colour,
      d: isNarrow ? `M${a} ${top - 14}H${b}` : `M${right + 16} ${a}V${b}`,
    });
  });
  const values = high > low ? ticks(low, high, Math.max(3, Math.abs(end - start) / 80)) : [low];
  const labels = values.map((value) => {
    const at = pixelOf(value, 0.5);
    const text = formatTick(value, high - low);
    return isNarrow ? tickLabel(text, [at, top - 30], 'middle') : tickLabel(text, [right + 27, at], 'start');
  });
  const name = isNarrow ? { x: left - 8, y: top - 16 } : { x: right + 16, y: top + 8 };
  return [
    shape('text', { class: 'name', ...name }, 'u'),
    shape('g', { class: 'bar' }, ...swatches),
    ...labels,
  ];
}

/** A small view of a solid from above and to one side, with the slice in its place. */
export function drawLocator(frame: Frame, { contours, solid }: ContourPicture): Element[] {
  if (!solid) return [];
  const project = ([x, y, z]: Point): Vertex => [0.87 * x + 0.5 * y, 0.91 * z + 0.42 * (0.87 * y - 0.5 * x)];
  const box = boxAround(solid.wires.flat().map(project));
  const scale = Math.min(150, 0.26 * (frame.right - frame.left)) / sizeOf(box);
  const toScreen = (point: Point): Vertex => {
    const [s, t] = project(point);
    return [frame.left + 8 + (s - box.min[0]) * scale, frame.top + 8 + (box.max[1] - t) * scale];
  };
  return [
    shape('path', { class: 'wires', d: pathOf(solid.wires, toScreen) }),
    shape('path', { class: 'cut', d: pathOf(contours.outline, (at) => toScreen(pointAt(contours, at))) }),
  ];
}
