import { zeroPoints, type Points } from '@ellipsa/polar';
import type { Geometry } from '../domain/geometry.js';
import { EllipsaError } from '../errors.js';
import type { BoundFormula, Formula, Variables } from '../interfaces/formula.js';
import { contract, finitePart, product } from '../numerics/arrays.js';
import { named } from '../numerics/points.js';
import { STATE } from '../problem/read-equation.js';
import { notFinite, placeOf, type Places } from './data-errors.js';

const PATH = ['equation', 'A'];

/** A at the nodes, and the tensor weight K A K^T that it makes with the inverse Jacobian K. */
export class Conductivity {
  /** The state variables that it depends on. */
  readonly varying: readonly string[];
  readonly #entries: readonly BoundFormula[];
  readonly #geometry: Geometry;
  readonly #places: Places;
  #fixed?: Points;

  constructor(formulas: readonly Formula[] = [], geometry: Geometry, places: Places) {
    this.varying = STATE.filter((name) => formulas.some(({ variables }) => variables.includes(name)));
    this.#entries = formulas.map((formula) => formula.bind(geometry.count, named('', geometry.points)));
    this.#geometry = geometry;
    this.#places = places;
    if (this.varying.length) return;
    const tensor = this.tensor();
    if (tensor instanceof EllipsaError) throw tensor;
    this.#fixed = tensor;
  }

  /** The tensor's upper triangle, or why this state has none. */
  tensor(state?: Variables): Points | EllipsaError {
    if (this.#fixed) return this.#fixed;
    const { weights, inverse } = this.#geometry;
    const values = this.#entries.map((entry) => entry.value(state));
    const fault = values.length ? this.#fault(values, state) : undefined;
    if (fault) return fault;
    if (values.length <= 1) return gram(inverse, values.length ? product(weights, values[0]) : weights);
    return upperTriangle(toOwnCoordinates(this.#rows(values), this.#geometry));
  }

  /** A as rows. */
  matrix(state: Variables): Points[] {
    const { count } = this.#geometry;
    return this.#rows(
      this.#entries.length
        ? this.#entries.map((entry) => entry.value(state))
        : [new Float64Array(count).fill(1)],
    );
  }

  /** (dA / d variable) gradient */
  sensitivity(variable: string, state: Variables, gradient: Points): Points {
    const slopes = this.#entries.map((entry) => finitePart(entry.derivative(variable, state)));
    if (slopes.length === 1) return gradient.map((part) => product(slopes[0], part));
    return this.#rows(slopes).map((row) => contract(row, gradient));
  }

  #rows(values: Points): Points[] {
    const { points, count } = this.#geometry;
    const size = points.length;
    if (values.length > 1) return points.map((_, i) => values.slice(i * size, (i + 1) * size));
    const zeros = new Float64Array(count);
    return points.map((_, i) => points.map((_, j) => (i === j ? values[0] : zeros)));
  }

  #fault(values: Points, state?: Variables): EllipsaError | undefined {
    const size = this.#geometry.points.length;
    for (const [k, entry] of values.entries()) {
      const error = notFinite(
        entry,
        this.#places,
        values.length > 1 ? [...PATH, Math.floor(k / size), k % size] : PATH,
        state,
      );
      if (error) return error;
    }
    const found = values.length === 1 ? firstNotPositive(values[0]) : firstNotDefinite(values, size);
    if (!found) return undefined;
    const entries = values.map((entry) =>
      Number(entry[found.p].toPrecision(found.fault === 'symmetric' ? 13 : 4)),
    );
    const shown =
      entries.length > 1
        ? JSON.stringify(this.#geometry.points.map((_, i) => entries.slice(i * size, (i + 1) * size)))
        : entries[0];
    const reason = `The equation is not elliptic: A must be ${entries.length > 1 ? 'symmetric and positive definite' : 'positive'}, but it is ${shown} at ${placeOf(this.#places, found.p, state)}`;
    return new EllipsaError(
      'not-elliptic',
      `${reason}${entries.length > 1 ? `, which is not ${found.fault}` : ''}.`,
      { path: PATH },
    );
  }
}

/** weight K M K^T, for any matrix M. */
export function toOwnCoordinates(matrix: readonly Points[], { weights, inverse }: Geometry): Points[] {
  const right = inverse.map((k) => matrix.map((row) => product(weights, contract(row, k))));
  return inverse.map((k) => right.map((column) => contract(k, column)));
}

export function upperTriangle(matrix: readonly Points[]): Points {
  return matrix.flatMap((row, i) => row.slice(i));
}

/** The upper triangle of scale K K^T. */
function gram(inverse: readonly Points[], scale: Float64Array): Points {
  const tensor = zeroPoints(inverse.length === 2 ? 3 : 6, scale.length);
  for (let i = 0, entry = 0; i < inverse.length; i++) {
    for (let j = i; j < inverse.length; j++) scaledDots(tensor[entry++], scale, inverse[i], inverse[j]);
  }
  return tensor;
}

function scaledDots(out: Float64Array, scale: Float64Array, left: Points, right: Points): void {
  const a = left[0],
    b = left[1],
    c = left[2],
    d = right[0],
    e = right[1],
    f = right[2];
  if (c) for (let p = 0; p < out.length; p++) out[p] = scale[p] * (a[p] * d[p] + b[p] * e[p] + c[p] * f[p]);
  else for (let p = 0; p < out.length; p++) out[p] = scale[p] * (a[p] * d[p] + b[p] * e[p]);
}

type Fault = { p: number; fault: string } | undefined;

function firstNotPositive(values: Float64Array): Fault {
  for (let p = 0; p < values.length; p++) if (values[p] <= 0) return { p, fault: 'positive' };
  return undefined;
}

/** By the pivots of Gaussian elimination. */
function firstNotDefinite(values: Points, size: number): Fault {
  const at = (i: number, j: number, p: number): number => values[i * size + j][p];
  for (let p = 0; p < values[0].length; p++) {
    for (let i = 1; i < size; i++) {
      for (let j = 0; j < i; j++) {
        const slack = 1e-12 * (Math.abs(at(i, i, p)) + Math.abs(at(j, j, p)));
        if (Math.abs(at(i, j, p) - at(j, i, p)) > slack) return { p, fault: 'symmetric' };
      }
    }
    const first = at(0, 0, p);
    const second = at(1, 1, p) - (at(0, 1, p) / first) * at(0, 1, p);
    let third = 1;
    if (size === 3) {
      const mixed = at(1, 2, p) - (at(0, 1, p) / first) * at(0, 2, p);
      third = at(2, 2, p) - (at(0, 2, p) / first) * at(0, 2, p) - (mixed / second) * mixed;
    }
    if (!(first > 0 && second > 0 && third > 0)) return { p, fault: 'positive definite' };
  }
  return undefined;
}
