import { ballRule, sphereRule, type Dimension, type Points, type Polynomial } from '@ellipsa/polar';
import { EllipsaError, type Path, type Warning } from '../errors.js';
import type { BallMap, MapNotes } from '../interfaces/mapping.js';
import type { Rule } from '../interfaces/quadrature.js';
import { maxAbs, scaled, sum } from '../numerics/arrays.js';
import { orderFor } from '../numerics/cover.js';
import { maximise } from '../numerics/maximise.js';
import { fromList, type Point } from '../numerics/points.js';
import { pointwiseChart, polynomialChart, type Chart } from './chart.js';
import { fitMap } from './fit-map.js';
import { orientationOf } from './folds.js';
import { geometryOf, type Geometry } from './geometry.js';
import { Locator } from './locator.js';
import { checkNoOverlap } from './overlaps.js';
import { qualityOf, type MapQuality } from './quality.js';
import { checkFinite, survey, type Survey } from './survey.js';

const mark = Symbol.for('ellipsa.domain');
const HIGHEST_ORDER = { 2: 512, 3: 96 };

/** Checks that a map is one-to-one, and makes a domain of it. */
export function createDomain(map: BallMap): Domain {
  return new Domain(map, []);
}

/** A plugin may load its own copy of core, so this goes by a mark and not by the prototype. */
export function isDomain(value: unknown): value is Domain {
  return typeof value === 'object' && value !== null && mark in value;
}

/** A region with its map from the unit ball. It never changes: build it once, and use it in many problems. */
export class Domain {
  readonly dimension: Dimension;
  /** The largest distance from the map's boundary to the one asked for. */
  readonly boundaryError: number;
  /** For a boundary fitted to points: its largest distance from them. */
  readonly fitDistance?: number;
  readonly warnings: readonly Warning[];
  /** The range of each coordinate, from samples. @internal */
  readonly box: readonly (readonly [number, number])[];
  /** The longest side of `box`. @internal */
  readonly extent: number;
  readonly #chart: Chart;
  readonly #survey: Survey;
  readonly #orientation: number;
  readonly #path: Path;
  readonly #locator: Locator;
  #volume?: { measure: number; order: number };
  #bounds?: { min: number[]; max: number[] };
  #quality?: MapQuality;
  #polynomials?: readonly Polynomial[];

  /** @internal */
  constructor(map: BallMap, path: Path) {
    const { chart, boundaryError = 0 } = chartOf(map, path);
    this.#chart = chart;
    this.#path = path;
    this.#survey = survey(chart, path);
    this.dimension = chart.dimension;
    this.boundaryError = (map.boundaryError ?? 0) + boundaryError;
    this.fitDistance = map.fitDistance;
    this.warnings = map.warnings ?? [];
    this.box = this.#survey.points.map((axis) => {
      const rim = axis.subarray(this.#survey.firstOnSphere);
      return [Math.min(...rim), Math.max(...rim)];
    });
    this.extent = Math.max(...this.box.map(([low, high]) => high - low));
    checkSize(this.extent, this.#survey, path);
    this.#orientation = orientationOf(chart, this.#survey, path);
    checkNoOverlap(chart, this.#survey, this.extent, path);
    this.#locator = new Locator(chart, this.#survey, 2 * this.boundaryError + 1e-12 * this.extent);
    Object.defineProperty(this, mark, { value: true });
  }

  /** The area or volume. */
  get measure(): number {
    return this.#integrate().measure;
  }

  /** The smallest box with sides along the axes that holds the domain. */
  get bounds(): { readonly min: Point; readonly max: Point } {
    const { ball, points, spacing } = this.#survey;
    const reach = (sign: number): number[] =>
      points.map((axis, i) => {
        const samples = { points: ball, values: scaled(sign, axis), spacing };
        return sign * maximise((at) => scaled(sign, this.map(at)[i]), samples).value;
      });
    return (this.#bounds ??= { min: reach(-1), max: reach(1) });
  }

  /** The length of the diagonal of `bounds`. */
  get diameter(): number {
    const { min, max } = this.bounds;
    return Math.hypot(...max.map((x, axis) => x - min[axis]));
  }

  get quality(): MapQuality {
    return (this.#quality ??= qualityOf(this.#chart, this.#survey, this.#orientation));
  }

  /** The images of points of the closed unit ball. */
  map(points: Points): Points {
    return this.#chart.map(points);
  }

  /** `jacobian(points)[i][j][p]` is dPhi_i/dx_j at point p of the ball. */
  jacobian(points: Points): readonly Points[] {
    return this.#chart.at(points).jacobian;
  }

  /** The points of the ball that map to these, with NaN for those outside the domain. */
  inverse(points: Points): Points {
    if (points.length !== this.dimension) {
      throw new EllipsaError(
        'dimension',
        `Expected ${this.dimension} arrays of coordinates, but found ${points.length}.`,
      );
    }
    return this.#locator.locate(points);
  }

  /** Whether a point is in the domain or on its boundary. */
  contains(point: Point): boolean {
    return !Number.isNaN(this.inverse(fromList([point], this.dimension))[0][0]);
  }

  /** The map as one polynomial per coordinate: exactly if it is one, and otherwise fitted to rounding. */
  toPolynomials(): readonly Polynomial[] {
    return (this.#polynomials ??=
      this.#chart.components ?? fitMap(this.dimension, (at) => this.map(at)).components);
  }

  /** The map's degree, if it is known to be a polynomial. @internal */
  get degree(): number | undefined {
    return this.#chart.degree;
  }

  /** @internal */
  geometry(rule: Rule): Geometry {
    return geometryOf(this.#chart, this.#orientation, rule, this.#path);
  }

  /** @internal */
  get chart(): Chart {
    return this.#chart;
  }

  /** The sign of det J. @internal */
  get orientation(): number {
    return this.#orientation;
  }

  /** The geometry on the boundary. @internal */
  rim(order: number): Geometry {
    return this.geometry(sphereRule(this.dimension, order));
  }

  /** The order of a rule that integrates polynomials of this degree over the domain. @internal */
  orderToIntegrate(degree: number): number {
    return orderFor(degree / 2 + this.#integrate().order - 2);
  }

  #integrate(): { measure: number; order: number } {
    if (this.#volume) return this.#volume;
    const { dimension, degree } = this.#chart;
    const measureAt = (order: number): number => sum(this.geometry(ballRule(dimension, order)).weights);
    let order = Math.min(HIGHEST_ORDER[dimension], degree ? orderFor((dimension * (degree - 1)) / 2) : 8);
    let measure = measureAt(order);
    while (!degree && order < HIGHEST_ORDER[dimension]) {
      const finer = Math.min(HIGHEST_ORDER[dimension], 2 * order + 4);
      const before = measure;
      measure = measureAt(finer);
      if (Math.abs(measure - before) < 2e-14 * measure) break;
      order = finer;
    }
    return (this.#volume = { measure, order });
  }
}

function checkSize(extent: number, { points }: Survey, path: Path): void {
  const reach = Math.max(...points.map(maxAbs));
  if (extent >= 1e-50 && extent <= 1e50 && extent > 1e-13 * reach) return;
  const found = `The domain is ${extent.toPrecision(3)} across and reaches ${reach.toPrecision(3)} from the origin.`;
  const limits =
    'Its size must be from 1e-50 to 1e50, and above 1e-13 of that reach: change the units or the origin.';
  throw new EllipsaError('limit', `${found} ${limits}`, { path });
}

function chartOf(map: BallMap, path: Path): { chart: Chart } & MapNotes {
  if ('components' in map) return { chart: polynomialChart(map.components) };
  if (map.jacobian) return { chart: pointwiseChart(map, map.jacobian.bind(map)) };
  const { components, boundaryError } = fitMap(map.dimension, (points) => {
    const images = map.evaluate(points);
    checkFinite(images, points, 'The map', path);
    return images;
  });
  return { chart: polynomialChart(components), boundaryError };
}
