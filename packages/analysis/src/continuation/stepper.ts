import { tangentAt, type Plane } from './corrector.js';
import type { Family } from './family.js';
import { alongParameter, between, inner, lengthOf, mix, sizeOfU, type Metric, type Place } from './place.js';
import type { Refiner, Settled } from './refiner.js';
import { Segment, type Station } from './segment.js';

/** The angle by which a step should turn, in radians. One that turns more than `MOST_TURN` is taken again. */
const TURN = 0.12;
const MOST_TURN = 0.3;
/** The fewest steps from the start to the target. */
const LEAST_STEPS = 16;
const MOST_TRIES = 60;
const TANGENT_ERROR = 1e-5;

/** The start, with its tangent as one degree sees it. */
interface Departure extends Station {
  readonly degree: number;
  /** True if u starts as a power of the parameter, such as its square, so that the tangent says nothing. */
  readonly isFlat: boolean;
}

/** A step that succeeded, and how many times longer the next may be. */
interface Taken {
  readonly segment: Segment;
  readonly growth: number;
}

/** Takes steps along a branch, each as long as its curvature allows. */
export class Stepper {
  /** How far the branch has been from its start. */
  readonly #extent = { u: 0, parameter: 0 };
  readonly #span: number;
  #departure?: Departure;
  #here?: Station;
  /** The next step is this many times the tangent. */
  #stride = 1;

  constructor(
    readonly family: Family,
    readonly refiner: Refiner,
    readonly start: Settled,
    readonly target: number,
  ) {
    this.#span = Math.abs(target - start.parameter);
  }

  /** The next step, or nothing if even the shortest fails. */
  async step(): Promise<Segment | undefined> {
    for (let tries = 0, stride = this.#stride; tries < MOST_TRIES; stride /= tries++ < 8 ? 2 : 4) {
      // A first step that failed because its tangent was far too coarse says nothing about the length.
      if (!this.#here && this.refiner.degree > 1.5 * (this.#departure?.degree ?? Infinity)) stride = 1;
      const here = this.#here ?? (await this.#depart());
      const { point, tangent } = here;
      const remaining = (this.target - point.parameter) / tangent.parameter;
      const reach =
        Math.abs(stride * tangent.parameter) / this.#metric(point, mix([stride], [tangent])).parameter;
      // Land on the target, unless a fold is so near that fixing the parameter would be ill-posed.
      const lands = remaining > 0 && remaining <= 1.2 * stride && reach > 0.02;
      if (lands) stride = remaining;
      const step = mix([stride], [tangent]);
      if (this.#here && this.#isBelow(1e-11, step, point)) return this.#lastLeap(here);

      let taken = await this.#follow(here, step, lands);
      const isCorner = this.#here
        ? this.#isBelow(1e-6, step, point)
        : this.#departure?.isFlat && stride < 0.01;
      if (!taken && isCorner) taken = await this.#leap(here, step, lands);
      if (taken) return this.#accept(taken.segment, tries ? Math.min(1, taken.growth) : taken.growth);
      if (tries === 5 || tries === 9) this.refiner.raise();
    }
    return undefined;
  }

  /** The part of a step up to the start, if it comes back there. */
  closing(segment: Segment): Segment | undefined {
    return this.#departure && segment.passes(this.start) ? segment.endingAt(this.#departure) : undefined;
  }

  /** Where u starts at 0, its own degree says nothing about the tangent's, which therefore follows the refiner. */
  async #depart(): Promise<Departure> {
    const { family, start, target } = this;
    const first = (target - start.parameter) / LEAST_STEPS;
    if (!this.#departure) await this.refiner.anticipate(start.parameter + first);
    const degree = Math.max(start.degree, this.refiner.degree);
    if (this.#departure && this.#departure.degree >= degree) return this.#departure;
    const tangentOver = async (share: number): Promise<Place | undefined> => {
      const normal = alongParameter(start, share * first);
      const plane = { origin: start, normal, metric: { u: 0, parameter: Math.abs(share * first) } };
      const tangent = await tangentAt(family, plane, start, { degree }, TANGENT_ERROR);
      return tangent && mix([1 / share], [tangent]);
    };
    const [tangent = alongParameter(start, first), check] = [await tangentOver(1), await tangentOver(0.1)];
    const isFlat = !check || !(sizeOfU(between(tangent, check)) < 0.3 * sizeOfU(tangent));
    return (this.#departure = { point: start, tangent, degree, isFlat });
  }

  /** A step of pseudo-arclength: along the tangent, and then back to the branch at right angles. */
  async #follow(here: Station, step: Place, lands: boolean): Promise<Taken | undefined> {
    const { family, refiner } = this;
    const metric = this.#metric(here.point, step);
    const length = lengthOf(step, metric);
    const along = { origin: mix([1, 1], [here.point, step]), normal: mix([1 / length], [step]), metric };
    const plane = lands ? this.#pinned(along.origin, step, metric, true) : along;
    const missOf = (place: Place): number => {
      const miss = between(along.origin, place);
      return !metric.u && sizeOfU(miss) ? Infinity : (2 * lengthOf(miss, metric)) / length;
    };
    // The first tangent belongs to one degree, and with narrow data another would not follow it.
    const sketch = await refiner.sketch(plane, this.#here ? refiner.degree : this.#departure?.degree);
    if (!sketch || missOf(sketch) > MOST_TURN) return undefined;
    const point = await refiner.settle(plane, sketch);
    const tangent = point && (await tangentAt(family, along, point, point, TANGENT_ERROR));
    if (!point || !tangent) return undefined;

    const cosine = inner(tangent, along.normal, metric) / lengthOf(tangent, metric);
    const turn = Math.max(Math.acos(Math.min(1, cosine)), missOf(point));
    const segment = new Segment(family, refiner, along, here, { point, tangent });
    if (!(turn <= MOST_TURN) || (segment.dips && !this.#isBelow(1e-4, step, here.point))) return undefined;
    return { segment, growth: Math.min(2, TURN / turn) };
  }

  /** Data such as abs(p) put a corner in the branch, which no step is short enough to round. So p alone steps over. */
  async #leap(here: Station, step: Place, lands: boolean): Promise<Taken | undefined> {
    const { family, refiner } = this;
    const size = Math.max(sizeOfU(here.point), this.#extent.u);
    const metric = { u: size, parameter: this.#metric(here.point, step).parameter };
    const plane = this.#pinned(mix([1, 1], [here.point, step]), step, metric, lands);
    const guess = this.#here ? plane.origin : await refiner.search({ ...plane.origin, u: here.point.u });
    const point = guess && (await refiner.settle(plane, guess));
    if (!point) return undefined;
    if (size && sizeOfU(between(here.point, point)) > 0.01 * size) return undefined;
    const tangent = (await tangentAt(family, plane, point, point, TANGENT_ERROR)) ?? plane.normal;
    return { segment: new Segment(family, refiner, plane, here, { point, tangent }), growth: 2 };
  }

  /** The target may lie on the edge of where the problem is defined, as 0 does for sqrt(p). */
  async #lastLeap(here: Station): Promise<Segment | undefined> {
    const step = alongParameter(here.point, this.target - here.point.parameter);
    return this.#isBelow(1e-6, step, here.point) ? (await this.#leap(here, step, true))?.segment : undefined;
  }

  /** The plane on which the parameter is that of `ahead`, or the target. */
  #pinned(ahead: Place, step: Place, metric: Metric, lands: boolean): Plane {
    return {
      origin: lands ? { ...ahead, parameter: this.target } : ahead,
      normal: alongParameter(step, Math.sign(step.parameter) * metric.parameter),
      metric,
    };
  }

  #accept(segment: Segment, growth: number): Segment {
    const { from, to, metric } = segment;
    const [taken, travelled] = [from.point, this.start].map((place) => between(place, to.point));
    const extent = this.#extent;
    extent.u = Math.max(extent.u, sizeOfU(travelled));
    extent.parameter = Math.max(extent.parameter, Math.abs(travelled.parameter));
    this.#here = to;
    this.#stride = Math.min(
      (growth * lengthOf(taken, metric)) / lengthOf(to.tangent, metric),
      Math.max(this.#span, Math.abs(travelled.parameter)) / LEAST_STEPS / Math.abs(to.tangent.parameter),
      Math.max(0.4 * sizeOfU(to.point), 1.1 * sizeOfU(taken)) / sizeOfU(to.tangent) || Infinity,
    );
    return segment;
  }

  /**
   * Neither u nor the parameter has a natural unit, so each is measured against how far it has come. Where it is now
   * smaller than that, its own size is used, so that small features after a long way are still seen.
   */
  #metric(point: Place, step: Place): Metric {
    const [extent, size] = [this.#extent, sizeOfU(point)];
    const noise = Math.min(1, Math.max(1e-4, 100 * this.refiner.goal));
    return {
      u: Math.max(3 * sizeOfU(step), Math.min(extent.u, size), noise * size),
      parameter: Math.max(
        3 * Math.abs(step.parameter),
        Math.min(extent.parameter, Math.abs(point.parameter)),
        1e-4 * extent.parameter,
      ),
    };
  }

  /** Whether a step is less than this share of the point's own size. */
  #isBelow(share: number, step: Place, point: Place): boolean {
    const scale = Math.max(Math.abs(point.parameter), this.#extent.parameter) || this.#span;
    const size = Math.max(sizeOfU(point), this.#extent.u);
    return Math.abs(step.parameter) <= share * scale && (!size || sizeOfU(step) <= share * size);
  }
}
