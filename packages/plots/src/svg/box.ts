import { widestTick, type Axis } from './axis.js';
import { GRID, HEADROOM, RULE, TICK, titleLines } from './frame.js';
import { element, translate } from './markup.js';
import type { Panel } from './panel.js';
import { pathOf, type Pair } from './path.js';
import { LINE_HEIGHT, sideLabel, text, textWidth } from './text.js';

export type Triple = readonly [number, number, number];

// The view is from above the corner where x and y are least.
const AZIMUTH = (-37.5 * Math.PI) / 180;
const ELEVATION = (32 * Math.PI) / 180;
const [COS_A, SIN_A, COS_E, SIN_E] = [AZIMUTH, ELEVATION].flatMap((a) => [Math.cos(a), Math.sin(a)]);

/** A box with three axes, in parallel projection. */
export class Box {
  readonly width: number;
  readonly height: number;

  /** `lengths` are in pixels. */
  constructor(
    readonly axes: readonly Axis[],
    readonly lengths: readonly number[],
  ) {
    const [a, b, c] = lengths;
    this.width = a * COS_A - b * SIN_A;
    this.height = SIN_E * (b * COS_A - a * SIN_A) + c * COS_E;
  }

  /** Pixels to the right, down, and towards the viewer. */
  project(x: number, y: number, z: number): Triple {
    const { axes } = this;
    return this.#fromShares([axes[0].share(x), axes[1].share(y), axes[2].share(z)]);
  }

  /** The floor and the two far walls, with ticks and labels, behind markup in the box's pixels. */
  enclose(...content: string[]): Panel {
    const [x, y, z] = this.axes;
    const at = (...shares: number[]): Pair => this.#fromShares(shares).slice(0, 2) as [number, number];
    const gridLines = [
      (s: number) => [at(s, 0, 0), at(s, 1, 0), at(s, 1, 1)],
      (s: number) => [at(0, s, 0), at(1, s, 0), at(1, s, 1)],
      (s: number) => [at(0, 1, s), at(1, 1, s), at(1, 0, s)],
    ];
    const grid = this.axes.flatMap((axis, i) =>
      [0, 1, ...axis.ticks.map(({ value }) => axis.share(value))].map(gridLines[i]),
    );
    const edges = [
      edge(x, at(0, 0, 0), at(1, 0, 0), [0.8, 0.6]),
      edge(y, at(0, 0, 0), at(0, 1, 0), [-0.8, 0.6]),
      edge(z, at(0, 1, 0), at(0, 1, 1), [-1, 0]),
    ];
    const zTitle = titleLines(z, this.lengths[2]);
    const zRoom = zTitle.length * LINE_HEIGHT + widestTick(z) + 4 * TICK;
    const titles = [floorTitle(x, at(0.5, 0, 0), 1), floorTitle(y, at(0, 0.5, 0), -1)];
    const left = Math.max(zRoom, widestTick(y) + 3 * TICK, -titles[1].reach);
    const body = translate(
      left,
      HEADROOM,
      element('path', { d: pathOf(grid), ...GRID }),
      ...edges,
      ...titles.map(({ markup }) => markup),
      sideLabel(-zRoom, at(0, 1, 0.5)[1], zTitle),
      ...content,
    );
    return {
      width: left + Math.max(this.width + widestTick(x) + 3 * TICK, titles[0].reach),
      height: HEADROOM + Math.max(this.height + 22, ...titles.map(({ bottom }) => bottom)),
      body,
    };
  }

  #fromShares(shares: readonly number[]): Triple {
    const [a, b, c] = this.lengths;
    const [x, y, z] = [a * shares[0], b * shares[1], c * shares[2]];
    const away = y * COS_A - x * SIN_A;
    return [x * COS_A + (y - b) * SIN_A, this.height - away * SIN_E - z * COS_E, z * SIN_E - away * COS_E];
  }
}

/** An axis along a line, with ticks that point `outward`. */
function edge(axis: Axis, from: Pair, to: Pair, outward: Pair): string {
  const at = (value: number, distance: number): Pair => {
    const along = (i: number): number => from[i] + axis.share(value) * (to[i] - from[i]);
    return [along(0) + distance * outward[0], along(1) + distance * outward[1]];
  };
  const marks = axis.ticks.map(({ value }) => [at(value, 0), at(value, TICK)]);
  const labels = axis.ticks.map(({ value, label }) => {
    const [x, y] = at(value, 2 * TICK);
    return text(x, y + 8 * outward[1], label, { anchor: outward[0] > 0 ? 'start' : 'end' });
  });
  return element('path', { d: pathOf([[from, to], ...marks]), ...RULE }) + labels.join('');
}

/** A title beyond the ticks, to the right (side 1) or the left (-1) of the middle of an edge. */
function floorTitle(
  axis: Axis,
  middle: Pair,
  side: number,
): { markup: string; reach: number; bottom: number } {
  const lines = titleLines(axis, 0);
  const [x, y] = [middle[0] + side * (widestTick(axis) + 14), middle[1] + 32];
  const anchor = side > 0 ? 'start' : 'end';
  return {
    markup: lines.map((line, i) => text(x, y + i * LINE_HEIGHT, line, { anchor })).join(''),
    reach: x + side * Math.max(0, ...lines.map((line) => textWidth(line))),
    bottom: y + lines.length * LINE_HEIGHT,
  };
}
