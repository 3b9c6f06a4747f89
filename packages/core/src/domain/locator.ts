import { zeroPoints, type Points } from '@ellipsa/polar';
import { Cells } from './cells.js';
import type { Chart } from './chart.js';
import { newtonInverse } from './newton-inverse.js';
import type { Survey } from './survey.js';

/** Points per batch, so that Newton's arrays stay in the cache. */
const BATCH = 2048;
/** Seeds tried for one point. The nearest may lie across a narrow gap in the domain. */
const ATTEMPTS = 4;
/** With fewer points than this, it is quicker to look at every sample than to sort them into cells. */
const FEW = 32;
const UNKNOWN = -2;

/** Inverts a map: a linear step from a near sample of the survey, then Newton's method. */
export class Locator {
  readonly #chart: Chart;
  readonly #survey: Survey;
  readonly #slack: number;
  /** A sample serves targets up to this far from it, measured in the ball. */
  readonly #reach: number;
  /** Where the last linear step ended. */
  readonly #end = new Float64Array(3);
  /** With the best sample for the centre of each cell, which is found when it is first wanted. */
  #index?: { cells: Cells; favourites: Int32Array; centre: Points };

  constructor(chart: Chart, survey: Survey, slack: number) {
    this.#chart = chart;
    this.#survey = survey;
    this.#slack = slack;
    this.#reach = 1.5 * survey.spacing;
  }

  /** Points of the ball, with NaN for targets outside the domain. */
  locate(targets: Points): Points {
    const count = targets[0].length;
    const found = zeroPoints(targets.length, count);
    const everySample = count < FEW ? indices(0, this.#survey.determinant.length) : undefined;
    for (let start = 0; start < count; start += BATCH) {
      let open = indices(start, Math.min(start + BATCH, count));
      const tried = new Map<number, number[]>();
      for (let attempt = 0; attempt < ATTEMPTS && open.length; attempt++) {
        const seeds = this.#seedEach(targets, open, tried, found, everySample);
        const seeded = seeds.includes(-1) ? open.filter((_, k) => seeds[k] >= 0) : open;
        const failed = newtonInverse(this.#chart, targets, found, seeded, this.#slack);
        const seedOf = new Map(failed.length ? open.map((p, k) => [p, seeds[k]]) : []);
        for (const p of failed) tried.set(p, [...(tried.get(p) ?? []), seedOf.get(p) as number]);
        open = failed;
      }
      for (const p of open) for (const axis of found) axis[p] = NaN;
    }
    return found;
  }

  /** Writes a guess for each open target, and gives its sample. Those that have none get NaN and -1. */
  #seedEach(
    targets: Points,
    open: readonly number[],
    tried: ReadonlyMap<number, number[]>,
    out: Points,
    everySample?: readonly number[],
  ): Int32Array {
    const seeds = new Int32Array(open.length);
    for (let k = 0; k < open.length; k++) {
      const p = open[k];
      const spent = tried.size ? tried.get(p) : undefined;
      seeds[k] = everySample
        ? this.#nearest(targets, p, everySample, spent)
        : this.#byCell(targets, p, spent);
      const radius = seeds[k] < 0 ? NaN : Math.max(1, Math.sqrt(square(this.#end)));
      for (let axis = 0; axis < out.length; axis++) out[axis][p] = this.#end[axis] / radius;
    }
    return seeds;
  }

  /** As `nearest`, but it spares the search if the cell's favourite is close and its step ends in the ball. */
  #byCell(targets: Points, p: number, spent?: readonly number[]): number {
    const { cells, favourites, centre } = (this.#index ??= this.#createIndex());
    const cell = cells.cellOf(targets, p);
    if (cell >= 0 && !spent) {
      if (favourites[cell] === UNKNOWN) {
        cells.centreOf(cell, centre);
        favourites[cell] = this.#nearest(centre, 0, cells.samplesOf(cell), undefined);
      }
      const favourite = favourites[cell];
      const close = favourite >= 0 && this.#step(targets, p, favourite) < this.#survey.spacing ** 2 / 2;
      if (close && square(this.#end) <= 1) return favourite;
    }
    return this.#nearest(targets, p, cells.samplesOf(cell), spent);
  }

  #createIndex(): { cells: Cells; favourites: Int32Array; centre: Points } {
    const cells = new Cells(this.#survey, this.#reach, this.#slack);
    const favourites = new Int32Array(cells.count).fill(UNKNOWN);
    return { cells, favourites, centre: zeroPoints(this.#chart.dimension, 1) };
  }

  /** Takes the shortest linear step to target p from any of these samples, and gives that sample, or -1. */
  #nearest(targets: Points, p: number, samples: readonly number[], spent?: readonly number[]): number {
    let best = -1,
      least = 4 * this.#reach ** 2;
    for (let k = 0; k < samples.length; k++) {
      const length = this.#step(targets, p, samples[k]);
      if (!(length < least) || (spent && this.#isNear(samples[k], spent))) continue;
      best = samples[k];
      least = length;
    }
    if (best >= 0) this.#step(targets, p, best);
    return best;
  }

  /** Takes the linear step from sample s to target p, and gives its squared length. */
  #step(targets: Points, p: number, s: number): number {
    const { points, ball, inverse } = this.#survey;
    const solid = points.length === 3;
    const rx = targets[0][p] - points[0][s],
      ry = targets[1][p] - points[1][s],
      rz = solid ? targets[2][p] - points[2][s] : 0;
    let total = 0;
    for (let axis = 0; axis < points.length; axis++) {
      const row = inverse[axis];
      const change = row[0][s] * rx + row[1][s] * ry + (solid ? row[2][s] * rz : 0);
      this.#end[axis] = ball[axis][s] + change;
      total += change * change;
    }
    return total;
  }

  #isNear(sample: number, others: readonly number[]): boolean {
    const { ball } = this.#survey;
    return others.some(
      (other) =>
        ball.reduce((total, axis) => total + (axis[sample] - axis[other]) ** 2, 0) < 4 * this.#reach ** 2,
    );
  }
}

function square(v: Float64Array): number {
  return v[0] * v[0] + v[1] * v[1] + v[2] * v[2];
}

function indices(from: number, to: number): number[] {
  const list: number[] = [];
  for (let index = from; index < to; index++) list.push(index);
  return list;
}
