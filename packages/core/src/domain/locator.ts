import { zeroPoints, type Points } from '@ellipsa/polar';
import type { Chart } from './chart.js';
import { newtonInverse } from './newton-inverse.js';
import type { Survey } from './survey.js';

/** Points per batch, so that Newton's arrays stay in the cache. */
const BATCH = 2048;
/** Seeds tried for one point. The nearest may lie across a narrow gap in the domain. */
const ATTEMPTS = 4;
/** With fewer points than this, it is quicker to look at every sample than to sort them into cells. */
const FEW = 32;

/** Inverts a map: a linear step from the best sample of the survey, then Newton's method. */
export class Locator {
  readonly #chart: Chart;
  readonly #survey: Survey;
  readonly #slack: number;
  /** A sample serves targets up to this far from it, measured in the ball. */
  readonly #reach: number;
  #cells?: (targets: Points, p: number) => readonly number[];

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
    const everySample = count < FEW ? Array.from(this.#survey.determinant.keys()) : undefined;
    const candidates = everySample ? () => everySample : (this.#cells ??= this.#sortIntoCells());
    for (let start = 0; start < count; start += BATCH) {
      let open = Array.from({ length: Math.min(BATCH, count - start) }, (_, k) => start + k);
      const tried: Int32Array[] = [];
      for (let attempt = 0; attempt <= ATTEMPTS && open.length; attempt++) {
        const seeds = new Int32Array(BATCH);
        open = open.filter((p) => {
          const spent = attempt ? tried.map((earlier) => earlier[p - start]) : undefined;
          const seed = attempt < ATTEMPTS ? this.#seed(targets, p, candidates(targets, p), found, spent) : -1;
          if (seed < 0) for (const axis of found) axis[p] = NaN;
          return (seeds[p - start] = seed) >= 0;
        });
        tried.push(seeds);
        open = newtonInverse(this.#chart, targets, found, open, this.#slack);
      }
    }
    return found;
  }

  /** Picks the sample whose linear step to target p is shortest, and writes where that step ends. */
  #seed(targets: Points, p: number, samples: readonly number[], out: Points, spent?: number[]): number {
    const { points, ball, inverse } = this.#survey;
    const px = points[0],
      py = points[1],
      pz = points[2];
    const k0 = inverse[0],
      k1 = inverse[1],
      k2 = inverse[2];
    let best = -1,
      least = 4 * this.#reach ** 2,
      a = 0,
      b = 0,
      c = 0;
    for (let k = 0; k < samples.length; k++) {
      const s = samples[k];
      const rx = targets[0][p] - px[s],
        ry = targets[1][p] - py[s],
        rz = pz ? targets[2][p] - pz[s] : 0;
      const dx = k0[0][s] * rx + k0[1][s] * ry + (pz ? k0[2][s] * rz : 0);
      const dy = k1[0][s] * rx + k1[1][s] * ry + (pz ? k1[2][s] * rz : 0);
      const dz = pz ? k2[0][s] * rx + k2[1][s] * ry + k2[2][s] * rz : 0;
      const square = dx * dx + dy * dy + dz * dz;
      if (!(square < least) || (spent && this.#isNear(s, spent))) continue;
      best = s;
      least = square;
      a = ball[0][s] + dx;
      b = ball[1][s] + dy;
      c = pz ? ball[2][s] + dz : 0;
    }
    const scale = 1 / Math.max(1, Math.sqrt(a * a + b * b + c * c));
    out[0][p] = scale * a;
    out[1][p] = scale * b;
    if (pz) out[2][p] = scale * c;
    return best;
  }

  #isNear(sample: number, others: readonly number[]): boolean {
    const { ball } = this.#survey;
    return others.some(
      (other) =>
        ball.reduce((total, axis) => total + (axis[sample] - axis[other]) ** 2, 0) < 4 * this.#reach ** 2,
    );
  }

  /** Lists each sample in the cells of a uniform grid that its reach touches. */
  #sortIntoCells(): (targets: Points, p: number) => readonly number[] {
    const { points, jacobian, order } = this.#survey;
    const side = points.length === 2 ? 2 * order : order;
    const radii = jacobian.map((row) =>
      points[0].map((_, s) => this.#reach * Math.hypot(...row.map((entry) => entry[s])) + this.#slack),
    );
    const low = points.map((axis, i) =>
      axis.reduce((least, x, s) => Math.min(least, x - radii[i][s]), Infinity),
    );
    const high = points.map((axis, i) =>
      axis.reduce((most, x, s) => Math.max(most, x + radii[i][s]), -Infinity),
    );
    const scale = low.map((from, i) => (side - 0.5) / (high[i] - from));
    const cells = Array.from({ length: side ** points.length }, (): number[] => []);
    for (let s = 0; s < points[0].length; s++) {
      const [from, to] = [-1, 1].map((sign) =>
        points.map((axis, i) => Math.floor((axis[s] + sign * radii[i][s] - low[i]) * scale[i])),
      );
      for (let k = from[2] ?? 0; k <= (to[2] ?? 0); k++) {
        for (let j = from[1]; j <= to[1]; j++) {
          for (let i = from[0]; i <= to[0]; i++) cells[(k * side + j) * side + i].push(s);
        }
      }
    }
    return (targets, p) => {
      let cell = 0;
      for (let axis = targets.length - 1; axis >= 0; axis--) {
        const index = Math.floor((targets[axis][p] - low[axis]) * scale[axis]);
        if (!(index >= 0 && index < side)) return [];
        cell = cell * side + index;
      }
      return cells[cell];
    };
  }
}
