import type { Box, Vertex } from '../model/outline.js';

/** The room round the axes, in pixels. The colour bar is to the right, or on top where width is scarce. */
const WIDE = { left: 50, right: 76, top: 14, bottom: 40 };
const NARROW = { left: 42, right: 14, top: 44, bottom: 40 };
const NARROW_WIDTH = 520;
/** The room round a domain as a share of its size: what it is given, and the least that it may keep. */
const PADDING = { given: 0.12, least: 0.03 };

/** Places a box of the plane on the screen, with equal aspect. */
export class Frame {
  readonly isNarrow: boolean;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** Pixels per unit. */
  readonly scale: number;
  readonly #centre: Vertex;

  constructor({ min, max }: Box, width: number, height: number) {
    this.isNarrow = width < NARROW_WIDTH;
    const margin = this.isNarrow ? NARROW : WIDE;
    this.left = margin.left;
    this.top = margin.top;
    this.right = Math.max(width - margin.right, this.left + 1);
    this.bottom = Math.max(height - margin.bottom, this.top + 1);
    this.scale = Math.min(
      (this.right - this.left) / (max[0] - min[0]),
      (this.bottom - this.top) / (max[1] - min[1]),
    );
    this.#centre = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2];
  }

  /** All that lies between the axes. */
  get visible(): Box {
    return { min: this.toPlane([this.left, this.bottom]), max: this.toPlane([this.right, this.top]) };
  }

  toScreen([s, t]: Vertex): Vertex {
    return [
      (this.left + this.right) / 2 + (s - this.#centre[0]) * this.scale,
      (this.top + this.bottom) / 2 - (t - this.#centre[1]) * this.scale,
    ];
  }

  /** A pixel beyond the axes counts as the nearest one between them. */
  toPlane([x, y]: Vertex): Vertex {
    const clamp = (value: number, low: number, high: number): number =>
      Math.min(Math.max(value, low), high) - (low + high) / 2;
    return [
      this.#centre[0] + clamp(x, this.left, this.right) / this.scale,
      this.#centre[1] - clamp(y, this.top, this.bottom) / this.scale,
    ];
  }
}

export function boxAround(vertices: readonly (readonly number[])[]): Box {
  const [s, t] = [0, 1].map((axis) => vertices.map((vertex) => vertex[axis]));
  return { min: [Math.min(...s), Math.min(...t)], max: [Math.max(...s), Math.max(...t)] };
}

export function sizeOf({ min, max }: Box): number {
  return Math.max(max[0] - min[0], max[1] - min[1]);
}

/** The box to show round `content`. It stays as it is while it serves, so that the eye can follow a change. */
export function boxToShow(content: Box, current?: Box): Box {
  const size = sizeOf(content) || 1;
  const padded = (share: number): Box => ({
    min: content.min.map((x) => x - share * size),
    max: content.max.map((x) => x + share * size),
  });
  const { min, max } = padded(PADDING.least);
  const holds = current && [0, 1].every((k) => current.min[k] <= min[k] && max[k] <= current.max[k]);
  return holds && size > 0.55 * sizeOf(current) ? current : padded(PADDING.given);
}
