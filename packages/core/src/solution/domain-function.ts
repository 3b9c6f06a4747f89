import {
  ballRule,
  differentiate,
  evaluate,
  evaluatorOf,
  resize,
  transformOf,
  zeroPoints,
} from '@ellipsa/polar';
import type { Field, Points, Polynomial } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import { physicalGradient } from '../domain/geometry.js';
import { invertJacobian } from '../domain/invert-jacobian.js';
import { EllipsaError, formatPoint } from '../errors.js';
import { dot, firstNotFinite, maxAbs, product, scaled } from '../numerics/arrays.js';
import { cover, orderFor, valuesOnCover } from '../numerics/cover.js';
import { maximise } from '../numerics/maximise.js';
import { fromList, pointAt, select, type Point } from '../numerics/points.js';

const mark = Symbol.for('ellipsa.function');

export function isDomainFunction(value: unknown): value is DomainFunction {
  return typeof value === 'object' && value !== null && mark in value;
}

/** A function on a domain: a polynomial on the unit ball, carried over by the domain's map. */
export class DomainFunction {
  #withDerivatives?: Polynomial[];
  readonly #extremes = new Map<number, number>();

  constructor(
    readonly domain: Domain,
    readonly polynomial: Polynomial,
  ) {
    Object.defineProperty(this, mark, { value: true });
  }

  /** The value at a point, or at each of a list. A point outside the domain is an error. */
  at(point: Point): number;
  at(points: readonly Point[]): number[];
  at(where: Point | readonly Point[]): number | number[] {
    const [values] = evaluate([this.polynomial], this.#locate(where));
    return isList(where) ? where.map((_, p) => values[p]) : values[0];
  }

  /** The gradient at a point, or at each of a list. A point outside the domain is an error. */
  gradient(point: Point): number[];
  gradient(points: readonly Point[]): number[][];
  gradient(where: Point | readonly Point[]): number[] | number[][] {
    const { gradient } = this.sampleBall(this.#locate(where));
    return isList(where) ? where.map((_, p) => pointAt(gradient, p)) : pointAt(gradient, 0);
  }

  /** Values and gradients at points given as one array per axis, with NaN outside the domain. */
  sample(points: Points): Field {
    const ball = this.domain.inverse(points);
    const inside: number[] = [];
    ball[0].forEach((x, p) => Number.isNaN(x) || inside.push(p));
    const field = this.sampleBall(select(ball, inside));
    const [values, ...gradient] = zeroPoints(points.length + 1, points[0].length).map((all, i) => {
      const part = i ? field.gradient[i - 1] : field.values;
      all.fill(NaN);
      inside.forEach((p, k) => (all[p] = part[k]));
      return all;
    });
    return { values, gradient };
  }

  /** Values and physical gradients at the images of points of the unit ball, and those images. */
  sampleBall(ballPoints: Points): Field & { readonly points: Points } {
    this.#withDerivatives ??= [this.polynomial, ...differentiate(this.polynomial)];
    const [values, ...derivatives] = evaluate(this.#withDerivatives, ballPoints);
    const { inverse } = invertJacobian(this.domain.jacobian(ballPoints));
    return { points: this.domain.map(ballPoints), values, gradient: physicalGradient(inverse, derivatives) };
  }

  integral(): number {
    const { dimension, degree } = this.polynomial;
    // A polynomial map's det J is orthogonal to the basis functions whose degree is more than 2 above its own.
    const felt = Math.min(degree, dimension * ((this.domain.degree ?? Infinity) - 1) + 2);
    const rule = ballRule(dimension, this.domain.orderToIntegrate(felt));
    const { coefficients } = resize(this.polynomial, felt);
    return dot(this.domain.geometry(rule).weights, transformOf(felt, rule).values(coefficients));
  }

  /** The H1 norm is the root of the integral of u^2 + |grad u|^2. */
  norm(kind: 'L2' | 'H1' | 'max' = 'L2'): number {
    if (kind === 'max') return Math.max(-this.min(), this.max());
    if (kind !== 'L2' && kind !== 'H1') {
      throw new EllipsaError(
        'invalid-value',
        `The norms are "L2", "H1" and "max", not ${JSON.stringify(kind)}.`,
      );
    }
    const { dimension, degree, coefficients } = this.polynomial;
    const rule = ballRule(dimension, this.domain.orderToIntegrate(2 * degree));
    const { weights, inverse } = this.domain.geometry(rule);
    const { values, gradient } = transformOf(degree, rule).derivatives(coefficients);
    const parts = kind === 'L2' ? [values] : [values, ...physicalGradient(inverse, gradient)];
    return Math.sqrt(parts.reduce((total, part) => total + dot(weights, product(part, part)), 0));
  }

  min(): number {
    return 0 - this.#highest(-1);
  }

  max(): number {
    return this.#highest(1);
  }

  /** The maximum of sign u. */
  #highest(sign: number): number {
    let highest = this.#extremes.get(sign);
    if (highest === undefined) {
      const { dimension, degree, coefficients } = this.polynomial;
      const signed = { dimension, degree, coefficients: scaled(sign, coefficients) };
      const order = Math.max(16, orderFor(degree));
      const values = valuesOnCover(signed, order);
      const samples = { points: cover(dimension, order), values, spacing: Math.PI / order };
      const at = evaluatorOf([signed]);
      const { value } = maximise((points) => at(points)[0], samples);
      this.#extremes.set(sign, (highest = Math.abs(value) < 1e-14 * maxAbs(values) ? 0 : value));
    }
    return highest;
  }

  #locate(where: Point | readonly Point[]): Points {
    const points = fromList(isList(where) ? where : [where], this.domain.dimension);
    const ball = this.domain.inverse(points);
    const p = firstNotFinite(ball[0]);
    if (p < 0) return ball;
    const place = formatPoint(pointAt(points, p), this.domain.extent);
    throw new EllipsaError('outside', `The point ${place} is outside the domain.`);
  }
}

function isList(where: Point | readonly Point[]): where is readonly Point[] {
  return Array.isArray(where) && (where.length === 0 || typeof where[0] === 'object');
}
