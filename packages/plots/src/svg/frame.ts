import { equalSides, type Bounds } from './aspect.js';
import { linearAxis, widestTick, type Axis } from './axis.js';
import { element, translate } from './markup.js';
import type { Panel } from './panel.js';
import { pathOf, type Pair } from './path.js';
import { FONT_SIZE, INK, LINE_HEIGHT, sideLabel, text, wrap } from './text.js';

export const TICK = 4;
/** The room above a frame, for half of its top tick's label. */
export const HEADROOM = 8;
export const RULE = { fill: 'none', stroke: INK, 'stroke-width': 0.8 };
export const GRID = { fill: 'none', stroke: '#e2e2e2', 'stroke-width': 0.7 };

/** A rectangle with two axes. */
export class Frame {
  constructor(
    readonly x: Axis,
    readonly y: Axis,
    readonly width: number,
    readonly height: number,
  ) {}

  /** A frame of equal scales, whose longer side is `size` pixels. */
  static around(bounds: Bounds, labels: readonly string[], size: number, leastLength: number): Frame {
    const sides = equalSides(bounds, labels, leastLength);
    const [x, y] = sides.map((side) => linearAxis(side, side.label, (size * side.length) / 75));
    return new Frame(x, y, size * sides[0].length, size * sides[1].length);
  }

  /** The room that the y axis takes. */
  get left(): number {
    return this.#yTitle.length * LINE_HEIGHT + widestTick(this.y) + 4 * TICK;
  }

  /** The room that the x axis takes. */
  get bottom(): number {
    return 28 + titleLines(this.x, this.width).length * LINE_HEIGHT;
  }

  pixel([x, y]: Pair): Pair {
    return [this.width * this.x.share(x), this.height * (1 - this.y.share(y))];
  }

  path(lines: readonly (readonly Pair[])[], closed = false): string {
    const inPixels = lines.map((line) => line.map((point) => this.pixel(point)));
    return pathOf(inPixels, closed);
  }

  gridLines(): string {
    const { width, height } = this;
    const lines = [
      ...this.x.ticks.map(({ value }) => segment(width * this.x.share(value), 0, 0, height)),
      ...this.y.ticks.map(({ value }) => segment(0, height * (1 - this.y.share(value)), width, 0)),
    ];
    return element('path', { d: pathOf(lines), ...GRID });
  }

  /** The frame, with its ticks and labels, around markup in its pixels. */
  enclose(...content: string[]): Panel {
    const { x, y, width, height, left } = this;
    const across = (value: number): number => width * x.share(value);
    const down = (value: number): number => height * (1 - y.share(value));
    const marks = [
      ...x.ticks.map(({ value }) => segment(across(value), height, 0, TICK)),
      ...y.ticks.map(({ value }) => segment(0, down(value), -TICK, 0)),
      ...x.minorTicks.map((value) => segment(across(value), height, 0, TICK / 2)),
      ...y.minorTicks.map((value) => segment(0, down(value), -TICK / 2, 0)),
    ];
    const xTitle = titleLines(x, width);
    const body = translate(
      left,
      HEADROOM,
      ...content,
      element('rect', { width, height, ...RULE }),
      element('path', { d: pathOf(marks), ...RULE }),
      ...x.ticks.map(({ value, label }) => text(across(value), height + 15, label)),
      ...y.ticks.map(({ value, label }) => text(-2 * TICK, down(value), label, { anchor: 'end' })),
      ...xTitle.map((line, i) => text(width / 2, height + 34 + i * LINE_HEIGHT, line)),
      sideLabel(-left, height / 2, this.#yTitle),
    );
    return {
      width: left + width + Math.max(12, widestTick(x) / 2),
      height: HEADROOM + height + this.bottom,
      body,
    };
  }

  get #yTitle(): string[] {
    return titleLines(this.y, this.height);
  }
}

/** An axis's title, in lines that fit its length. */
export function titleLines({ title }: Axis, length: number): string[] {
  return wrap(title.slice(0, 300), Math.max(160, length), FONT_SIZE);
}

export function segment(x: number, y: number, dx: number, dy: number): Pair[] {
  return [
    [x, y],
    [x + dx, y + dy],
  ];
}
