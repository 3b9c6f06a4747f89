import type { Points } from '@ellipsa/polar';
import type { Survey } from './survey.js';

const NONE: readonly number[] = [];

/** A uniform grid over a domain. Each cell lists the samples of a survey whose reach touches it. */
export class Cells {
  readonly count: number;
  readonly #side: number;
  readonly #low: Float64Array;
  readonly #scale: Float64Array;
  readonly #samples: number[][];

  /** `reach` is a distance in the ball, and `slack` one in the domain. */
  constructor({ points, jacobian, order }: Survey, reach: number, slack: number) {
    const side = (this.#side = points.length === 2 ? 2 * order : order);
    const spans = points.map((axis, i) => spansOf(axis, jacobian[i], reach, slack));
    this.count = side ** points.length;
    this.#low = Float64Array.from(spans, ({ low }) => low);
    this.#scale = Float64Array.from(spans, ({ low, high }) => (side - 0.5) / (high - low));
    this.#samples = Array.from({ length: this.count }, (): number[] => []);
    const [from, to] = [new Int32Array(3), new Int32Array(3)];
    for (let s = 0; s < points[0].length; s++) {
      for (let i = 0; i < points.length; i++) {
        from[i] = this.#along(i, points[i][s] - spans[i].radii[s]);
        to[i] = this.#along(i, points[i][s] + spans[i].radii[s]);
      }
      this.#list(s, from, to);
    }
  }

  /** The cell that holds point p, or -1. */
  cellOf(points: Points, p: number): number {
    let cell = 0;
    for (let axis = points.length - 1; axis >= 0; axis--) {
      const index = this.#along(axis, points[axis][p]);
      if (!(index >= 0 && index < this.#side)) return -1;
      cell = cell * this.#side + index;
    }
    return cell;
  }

  samplesOf(cell: number): readonly number[] {
    return cell < 0 ? NONE : this.#samples[cell];
  }

  /** Writes a cell's centre as the first of these points. */
  centreOf(cell: number, out: Points): void {
    for (let axis = 0; axis < out.length; axis++, cell = Math.floor(cell / this.#side)) {
      out[axis][0] = this.#low[axis] + ((cell % this.#side) + 0.5) / this.#scale[axis];
    }
  }

  #along(axis: number, x: number): number {
    return Math.floor((x - this.#low[axis]) * this.#scale[axis]);
  }

  #list(sample: number, from: Int32Array, to: Int32Array): void {
    const side = this.#side;
    for (let k = from[2]; k <= to[2]; k++) {
      for (let j = from[1]; j <= to[1]; j++) {
        for (let i = from[0]; i <= to[0]; i++) this.#samples[(k * side + j) * side + i].push(sample);
      }
    }
  }
}

/** How far each sample reaches along one axis, and the range that they cover together. */
function spansOf(
  axis: Float64Array,
  [dx, dy, dz]: Points,
  reach: number,
  slack: number,
): { radii: Float64Array; low: number; high: number } {
  const radii = new Float64Array(axis.length);
  let low = Infinity,
    high = -Infinity;
  for (let s = 0; s < axis.length; s++) {
    radii[s] = reach * Math.sqrt(dx[s] * dx[s] + dy[s] * dy[s] + (dz ? dz[s] * dz[s] : 0)) + slack;
    low = Math.min(low, axis[s] - radii[s]);
    high = Math.max(high, axis[s] + radii[s]);
  }
  return { radii, low, high };
}
