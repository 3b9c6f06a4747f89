import { paddedStride, type Layout, type Program, type Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import type { Dimension } from '../points.js';
import { modesOf } from '../polynomial.js';
import { jacobiTerms } from '../recurrences.js';
import { flush, type Radial } from './step.js';

/**
 * Sums over k, for each harmonic. Coefficients lie as [l][k][cosine, sine][m], where 2D has the one m = l.
 * The result, a profile, is a row of values at the radii and then their derivatives by r.
 */
export class RadialStep implements Radial {
  readonly slots: Int32Array;
  readonly input: number;
  readonly output: number;
  /** In 2D profiles lie as [m][cosine, sine], and in 3D as [m][l][cosine, sine]. */
  readonly profiles: Rows;
  readonly orderStride: number;
  readonly #grid: Grid;
  readonly #degree: number;
  readonly #blocks: { start: number; table: number; orders: number; depth: number }[] = [];

  constructor(layout: Layout, grid: Grid, degree: number) {
    const radii = grid.radial.nodes.length;
    const solid = grid.dimension === 3;
    let size = 0;
    for (let l = 0; l <= degree; l++) {
      const [orders, depth] = [solid ? l + 1 : 1, ((degree - l) >> 1) + 1];
      this.#blocks.push({ start: size, table: layout.reserve(depth * 2 * radii), orders, depth });
      size += 2 * orders * depth;
    }
    this.slots = slotsOf(grid.dimension, degree, this.#blocks);
    this.input = layout.reserve(size);
    this.output = layout.reserve(size);
    const stride = paddedStride(2 * radii);
    this.orderStride = solid ? paddedStride(2 * (degree + 1) * stride) : 2 * stride;
    this.profiles = { at: layout.reserve((degree + 1) * this.orderStride), stride };
    this.#grid = grid;
    this.#degree = degree;
  }

  fill(memory: Float64Array): void {
    const radii = this.#grid.radial.nodes;
    const state = new Float64Array(4 * radii.length);
    for (let l = 0; l <= this.#degree; l++) {
      const { table, depth } = this.#blocks[l];
      const beta = l + this.#grid.dimension / 2 - 1;
      const terms = jacobiTerms(beta, depth);
      fillHarmonic(memory, table, radii, l, state);
      for (let k = 1; k < depth; k++) {
        fillBubble(
          memory,
          table + 2 * k * radii.length,
          radii,
          terms,
          k,
          1 / Math.sqrt(2 * (2 * k + beta)),
          state,
        );
      }
    }
  }

  forward(program: Program, slopes: boolean): void {
    this.#eachProduct(program, this.input, slopes, (profiles, coefficients, table, rows, length, depth) =>
      program.multiply(profiles, coefficients, table, rows, length, depth),
    );
  }

  transposed(program: Program, slopes: boolean): void {
    this.#eachProduct(program, this.output, slopes, (profiles, coefficients, table, rows, length, depth) =>
      program.dots(coefficients, table, profiles, depth, rows, length),
    );
  }

  #eachProduct(
    program: Program,
    origin: number,
    slopes: boolean,
    record: (
      profiles: Rows,
      coefficients: Rows,
      table: Rows,
      rows: number,
      length: number,
      depth: number,
    ) => void,
  ): void {
    const radii = this.#grid.radial.nodes.length;
    const length = slopes ? 2 * radii : radii;
    const { at, stride } = this.profiles;
    program.stage(this.#degree + 1, (l) => {
      const { start, table, orders, depth } = this.#blocks[l];
      const functions = { at: table, stride: 2 * radii };
      const first = at + 2 * l * stride;
      if (this.#grid.dimension === 2) {
        record({ at: first, stride }, { at: origin + start, stride: 2 }, functions, 2, length, depth);
        return;
      }
      for (const sine of [0, 1]) {
        const coefficients = { at: origin + start + sine * orders, stride: 2 * orders };
        record(
          { at: first + sine * stride, stride: this.orderStride },
          coefficients,
          functions,
          orders,
          length,
          depth,
        );
      }
    });
  }
}

/** Where each coefficient lies, given where the block of each harmonic starts. */
export function slotsOf(
  dimension: Dimension,
  degree: number,
  blocks: readonly { start: number }[],
): Int32Array {
  const { size, harmonic, radial, order } = modesOf(dimension, degree);
  const slots = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const row = 2 * radial[i] + (order[i] < 0 ? 1 : 0);
    slots[i] =
      blocks[harmonic[i]].start + (dimension === 3 ? row * (harmonic[i] + 1) + Math.abs(order[i]) : row);
  }
  return slots;
}

// These two are small, so that the engine compiles them early in a short run. For each radius, `state` holds the
// latest p_k, its derivative by r, and the same for p_(k-1).

function fillHarmonic(
  memory: Float64Array,
  at: number,
  radii: Float64Array,
  l: number,
  state: Float64Array,
): void {
  for (let i = 0; i < radii.length; i++) {
    const value = (state[4 * i] = radii[i] ** l);
    memory[at + i] = flush(value);
    memory[at + radii.length + i] = flush((state[4 * i + 1] = (l * value) / radii[i]));
  }
}

function fillBubble(
  memory: Float64Array,
  at: number,
  radii: Float64Array,
  terms: Float64Array,
  k: number,
  scale: number,
  state: Float64Array,
): void {
  const a = terms[3 * k - 2],
    b = terms[3 * k - 1],
    c = terms[3 * k];
  for (let i = 0; i < radii.length; i++) {
    const r = radii[i],
      value = state[4 * i],
      slope = state[4 * i + 1];
    const factor = a * (2 * r * r - 1) + b;
    const next = (state[4 * i] = factor * value - c * state[4 * i + 2]);
    const nextSlope = (state[4 * i + 1] = factor * slope + 4 * a * r * value - c * state[4 * i + 3]);
    state[4 * i + 2] = value;
    state[4 * i + 3] = slope;
    memory[at + i] = flush(scale * (value - next));
    memory[at + radii.length + i] = flush(scale * (slope - nextSlope));
  }
}
