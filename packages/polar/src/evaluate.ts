import { Layout, Workspace, type Routine } from '@ellipsa/kernels';
import { cached } from './cache.js';
import { zeroPoints, type Dimension, type Points } from './points.js';
import { modesOf, toJacobi, type Polynomial } from './polynomial.js';
import { fourierScale, jacobiTerms, legendreTerms } from './recurrences.js';

/** The values of each polynomial at any points. Evaluating several at once shares the recurrences. */
export function evaluate(polynomials: readonly Polynomial[], points: Points): Float64Array[] {
  return evaluatorOf(polynomials)(points);
}

/** `evaluate` for repeated use. The polynomials must not change, as it seldom reads them again. */
export function evaluatorOf(polynomials: readonly Polynomial[]): (points: Points) => Float64Array[] {
  const { dimension } = polynomials[0];
  const degree = Math.max(...polynomials.map((polynomial) => polynomial.degree));
  const mark = Symbol();
  return (points) => {
    const width = points[0].length <= 8 ? 2 : 32;
    const key = `evaluate ${dimension} ${degree} ${polynomials.length} ${width}`;
    const evaluator = cached(key, () => new Evaluator(dimension, degree, polynomials.length, width));
    evaluator.load(polynomials, mark);
    return evaluator.run(points);
  };
}

/**
 * Works on `width` points at a time. Every recurrence is homogeneous, so none divides by r or sin(latitude).
 * Summing over k and l leaves a polynomial in x + iy for Horner's rule.
 */
class Evaluator {
  readonly bytes: number;
  readonly #memory: Float64Array;
  readonly #routine: Routine;
  /** Coefficients lie as [l][k][polynomial][cosine, sine][m], where 2D has the one m = l. */
  readonly #blocks: { at: number; orders: number; depth: number }[] = [];
  /** Rows of 2 r^2 - 1, r^2, z, x, y and 1. */
  readonly #arguments: number;
  /** Where each polynomial's values end up. */
  readonly #results: number[];
  #loaded?: symbol;

  constructor(
    readonly dimension: Dimension,
    readonly degree: number,
    readonly count: number,
    readonly width: number,
  ) {
    const layout = new Layout();
    const solid = dimension === 3;
    const rows = (number: number): number => layout.reserve(number * width);
    const tables: [number, Float64Array][] = [];
    const store = (terms: Float64Array): number => {
      const at = layout.reserve(terms.length);
      tables.push([at, terms]);
      return at;
    };
    const [jacobi, legendre]: number[][] = [[], []];
    for (let l = 0; l <= degree; l++) {
      const [orders, depth] = [solid ? l + 1 : 1, ((degree - l) >> 1) + 1];
      this.#blocks.push({ at: layout.reserve(depth * 2 * count * orders), orders, depth });
      jacobi.push(store(jacobiTerms(l + dimension / 2 - 1, depth)));
      if (solid) legendre.push(store(legendreTerms(l, degree + 1 - l)));
    }
    this.#arguments = rows(6);
    const [t, square, z, x, y, one] = [0, 1, 2, 3, 4, 5].map((row) => this.#arguments + row * width);
    // The sums lie as [m][polynomial][cosine, sine] in 2D, and as [polynomial][cosine, sine][m] in 3D.
    const sums = rows(2 * count * (degree + 1));
    const [orderStride, partStride] = solid ? [width, (degree + 1) * width] : [2 * count * width, width];
    this.#results = Array.from({ length: count }, (_, index) => sums + 2 * index * partStride);
    const radial = { at: rows(degree + 1), stride: width };
    const profiles = { at: rows(2 * count * (degree + 1)), stride: width };
    const lineLength = (degree + 1) * width;
    const harmonics = solid ? rows((degree + 1) ** 2) : 0;

    const workspace = new Workspace(layout, (degree + 1) * (3 + 2 * count) + count);
    this.bytes = workspace.bytes;
    this.#memory = workspace.memory;
    for (const [at, terms] of tables) this.#memory.set(terms, at);
    this.#memory.fill(1, one, one + width);
    this.#routine = workspace.compile((program) => {
      legendre.forEach((terms, m) => {
        const out = { at: harmonics + m * (lineLength + width), stride: lineLength };
        program.recurrence(out, degree + 1 - m, z, square, terms, width);
      });
      for (let l = degree; l >= 0; l--) {
        const { at, orders, depth } = this.#blocks[l];
        const series = 2 * count * orders;
        const out = solid ? profiles : { at: sums + l * series * width, stride: width };
        program.recurrence(radial, depth, t, one, jacobi[l], width);
        program.multiply(out, { at, stride: series }, radial, series, width, depth);
        for (let part = 0; solid && part < 2 * count; part++) {
          const profile = profiles.at + part * orders * width;
          program.product(
            sums + part * lineLength,
            profile,
            harmonics + l * lineLength,
            orders * width,
            l < degree,
          );
        }
      }
      for (const at of this.#results) {
        program.horner({ at, stride: orderStride }, partStride, degree, x, y, width);
      }
    });
  }

  load(polynomials: readonly Polynomial[], mark: symbol): void {
    if (this.#loaded === mark) return;
    this.#loaded = undefined;
    polynomials.forEach((polynomial, index) => this.#load(polynomial, index));
    this.#loaded = mark;
  }

  run({ 0: x, 1: y, 2: z }: Points): Float64Array[] {
    const { width, count } = this;
    const memory = this.#memory;
    const results = zeroPoints(count, x.length);
    for (let start = 0; start < x.length; start += width) {
      const end = Math.min(start + width, x.length);
      for (let p = start, at = this.#arguments; p < end; p++, at++) {
        const height = z ? z[p] : 0;
        const square = x[p] * x[p] + y[p] * y[p] + height * height;
        memory[at] = 2 * square - 1;
        memory[at + width] = square;
        memory[at + 2 * width] = height;
        memory[at + 3 * width] = x[p];
        memory[at + 4 * width] = y[p];
      }
      this.#routine();
      for (let index = 0; index < count; index++) {
        const result = results[index];
        for (let p = start, at = this.#results[index]; p < end; p++, at++) result[p] = memory[at];
      }
    }
    return results;
  }

  #load(polynomial: Polynomial, index: number): void {
    const { size, harmonic, radial, order } = modesOf(this.dimension, this.degree);
    const jacobi = toJacobi(polynomial);
    const [constant, wave] = [fourierScale(0), fourierScale(1)];
    for (let i = 0; i < size; i++) {
      const { at, orders } = this.#blocks[harmonic[i]];
      const part = 2 * (radial[i] * this.count + index) + (order[i] < 0 ? 1 : 0);
      const slot = at + part * orders + (this.dimension === 3 ? Math.abs(order[i]) : 0);
      this.#memory[slot] = i < jacobi.length ? jacobi[i] * (order[i] ? wave : constant) : 0;
    }
  }
}
