import { tangentAt, type Plane } from './corrector.js';
import type { Family } from './family.js';
import { locateZero, type Node, type Reading } from './locate.js';
import { between, inner, lengthOf, mix, type Metric, type Place } from './place.js';
import type { Refiner, Settled } from './refiner.js';

/** A point of the branch, with its direction. */
export interface Station {
  readonly point: Settled;
  readonly tangent: Place;
}

/** Newton's method works this much harder near a zero, as interpolation there divides by small differences. */
const SHARPNESS = 100;

/** One step of a branch. Its points are numbered by s, from 0 to 1, along a unit normal. */
export class Segment {
  readonly metric: Metric;
  readonly #normal: Place;
  readonly #length: number;
  /** dy/ds at the two ends. */
  readonly #slopes: Place[];

  constructor(
    readonly family: Family,
    readonly refiner: Refiner,
    { normal, metric }: Omit<Plane, 'origin'>,
    readonly from: Station,
    readonly to: Station,
  ) {
    this.metric = metric;
    this.#normal = normal;
    this.#length = inner(between(from.point, to.point), this.#normal, metric);
    this.#slopes = [from, to].map(({ tangent }) =>
      mix([this.#length / inner(tangent, this.#normal, metric)], [tangent]),
    );
  }

  get ends(): [Node, Node] {
    return [
      { s: 0, point: this.from.point },
      { s: 1, point: this.to.point },
    ];
  }

  /** Whether the parameter turns back. */
  get folds(): boolean {
    const [a, b] = this.#slopes;
    return this.#isTelling && a.parameter < 0 !== b.parameter < 0;
  }

  /** Whether the parameter slows down so much between the ends that two folds may hide there. */
  get dips(): boolean {
    if (!this.#isTelling || this.folds) return false;
    const sign = Math.sign(this.#slopes[0].parameter);
    const [a, b] = this.#slopes.map(({ parameter }) => sign * parameter);
    // The slope of Hermite's cubic is a + linear s + square s^2.
    const square = 3 * (a + b) - 6 * sign * (this.to.point.parameter - this.from.point.parameter);
    const linear = b - a - square;
    const s = -linear / (2 * square);
    return square > 0 && s > 0 && s < 1 && a + (linear * s) / 2 < 0.5 * Math.min(a, b);
  }

  /** Whether the step passes through a place. */
  passes(place: Place): boolean {
    const s = inner(between(this.from.point, place), this.#normal, this.metric) / this.#length;
    return s > 0 && s <= 1 && lengthOf(between(this.#guess(s), place), this.metric) < 0.01 * this.#length;
  }

  endingAt(station: Station): Segment {
    return new Segment(
      this.family,
      this.refiner,
      { normal: this.#normal, metric: this.metric },
      this.from,
      station,
    );
  }

  async nodeAt(s: number): Promise<Node | undefined> {
    const plane = this.#plane(s);
    const point = await this.refiner.settle(plane, plane.origin, SHARPNESS);
    return point && { s, point };
  }

  /** Where a function of the point changes sign between two nodes. */
  async zeroOf(
    [left, right]: readonly Node[],
    measure: (point: Settled, s: number) => Promise<Pick<Reading, 'value' | 'doubt'> | undefined>,
  ): Promise<Node> {
    const read = async (node?: Node): Promise<Reading | undefined> => {
      const found = node && (await measure(node.point, node.s));
      return node && found && { ...node, ...found };
    };
    const [a, b] = [await read(left), await read(right)];
    if (!a || !b) return { ...left, point: { ...left.point, error: Infinity } };
    return locateZero([a, b], async (s) => read(await this.nodeAt(s)), this.metric, this.refiner.goal);
  }

  fold(): Promise<Node> {
    const tolerance = Math.max(this.refiner.goal / 10, 1e-11);
    return this.zeroOf(this.ends, async (point, s) => {
      if (s === 0 || s === 1) return { value: this.#slopes[s].parameter };
      const tangent = await tangentAt(this.family, this.#plane(s), point, point, tolerance);
      return tangent && { value: tangent.parameter * this.#length };
    });
  }

  /** On a branch that is upright to within the goal, the sign of the parameter's slope is noise. */
  get #isTelling(): boolean {
    const least = Math.min(1e-9, 0.01 * this.refiner.goal) * Math.abs(this.from.point.parameter);
    return this.#slopes.some(({ parameter }) => Math.abs(parameter) > least);
  }

  #plane(s: number): Plane {
    return { origin: this.#guess(s), normal: this.#normal, metric: this.metric };
  }

  /** Hermite's cubic through the ends. */
  #guess(s: number): Place {
    const t = 1 - s;
    const weights = [t * t * (1 + 2 * s), s * s * (1 + 2 * t), s * t * t, -t * s * s];
    return mix(weights, [this.from.point, this.to.point, ...this.#slopes]);
  }
}
