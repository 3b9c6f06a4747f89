import { paddedStride, type Layout, type Program, type Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import { jacobiTerms } from '../recurrences.js';
import { slotsOf } from './radial-step.js';
import { flush, type Radial } from './step.js';

type Series = Record<'values' | 'slopes', number>;

/**
 * The sums of `RadialStep` in 2D with half its tables, which at high degrees outgrow the caches. It tabulates only
 * the values of the p_k. With n = l + 2k, Zernike's identity gives the derivatives from the next harmonic's table:
 *
 *     bubble = (p_(k-1) - p_k) / sqrt(2n),     d bubble / dr = (l / r) bubble - sqrt(2n) p_(k-1)^(l+1)
 */
export class DiskRadialStep implements Radial {
  readonly slots: Int32Array;
  readonly input: number;
  readonly output: number;
  readonly profiles: Rows;
  readonly #radii: Float64Array;
  readonly #size: number;
  /** `ratios` holds l / r. */
  readonly #blocks: { start: number; depth: number; table: number; ratios: number }[] = [];
  /** Arrays that lie as the coefficients do: the shares of each in its own p_k, in the one below, and in a slope. */
  readonly #shares: Record<'own' | 'below' | 'slope', number>;
  /** The same for the coefficients of the p_k. The way back has its own, so that no NaN is left for it to find. */
  readonly #series: Record<'forward' | 'back', Series>;

  constructor(layout: Layout, grid: Grid, degree: number) {
    const radii = (this.#radii = grid.radial.nodes).length;
    let size = 0;
    for (let l = 0; l <= degree; l++) {
      const depth = ((degree - l) >> 1) + 1;
      this.#blocks.push({
        start: size,
        depth,
        table: layout.reserve(depth * radii),
        ratios: layout.reserve(radii),
      });
      size += 2 * depth;
    }
    const array = (): number => layout.reserve(size);
    this.#size = size;
    this.slots = slotsOf(2, degree, this.#blocks);
    [this.input, this.output] = [array(), array()];
    this.#shares = { own: array(), below: array(), slope: array() };
    this.#series = {
      forward: { values: array(), slopes: array() },
      back: { values: array(), slopes: array() },
    };
    const stride = paddedStride(2 * radii);
    this.profiles = { at: layout.reserve(2 * (degree + 1) * stride), stride };
  }

  fill(memory: Float64Array): void {
    const radii = this.#radii;
    const { own, below, slope } = this.#shares;
    const state = new Float64Array(2 * radii.length);
    for (let l = 0; l < this.#blocks.length; l++) {
      const { start, depth, table, ratios } = this.#blocks[l];
      const terms = jacobiTerms(l, depth);
      for (let i = 0; i < radii.length; i++) {
        memory[table + i] = flush((state[2 * i] = radii[i] ** l));
        memory[ratios + i] = l / radii[i];
      }
      memory[own + start] = memory[own + start + 1] = 1;
      for (let k = 1, at = start + 2; k < depth; k++, at += 2) {
        fillRow(memory, table + k * radii.length, radii, terms, k, state);
        const root = Math.sqrt(2 * (l + 2 * k));
        memory[own + at] = memory[own + at + 1] = -1 / root;
        memory[below + at] = memory[below + at + 1] = 1 / root;
        memory[slope + at] = memory[slope + at + 1] = -root;
      }
    }
  }

  forward(program: Program, slopes: boolean): void {
    const [shares, series, size, radii] = [
      this.#shares,
      this.#series.forward,
      this.#size,
      this.#radii.length,
    ];
    program.stage(1, () => {
      program.product(series.values, shares.own, this.input, size);
      program.product(series.values, shares.below + 2, this.input + 2, size - 2, true);
      if (slopes) program.product(series.slopes, shares.slope, this.input, size);
      this.#blocks.forEach(({ ratios }, l) => {
        for (const { profiles, coefficients, table, depth } of this.#sums(l, slopes, series)) {
          program.multiply(profiles, coefficients, table, 2, radii, depth);
        }
        for (const row of slopes ? this.#rows(l) : []) program.product(row + radii, ratios, row, radii, true);
      });
    });
  }

  transposed(program: Program, slopes: boolean): void {
    const [shares, series, size, radii] = [this.#shares, this.#series.back, this.#size, this.#radii.length];
    program.stage(1, () => {
      this.#blocks.forEach(({ ratios }, l) => {
        for (const row of slopes ? this.#rows(l) : []) program.product(row, ratios, row + radii, radii, true);
        for (const { profiles, coefficients, table, depth } of this.#sums(l, slopes, series)) {
          program.dots(coefficients, table, profiles, depth, 2, radii);
        }
      });
      program.product(this.output, shares.own, series.values, size);
      program.product(this.output + 2, shares.below + 2, series.values, size - 2, true);
      if (slopes) program.product(this.output, shares.slope, series.slopes, size, true);
    });
  }

  /** Where the cosine's and the sine's profile start. */
  #rows(l: number): number[] {
    return [0, 1].map((sine) => this.profiles.at + (2 * l + sine) * this.profiles.stride);
  }

  #sums(
    l: number,
    slopes: boolean,
    series: Series,
  ): (Record<'profiles' | 'coefficients' | 'table', Rows> & { depth: number })[] {
    const { start, depth } = this.#blocks[l];
    const radii = this.#radii.length;
    return (slopes ? [0, 1] : [0]).map((shift) => ({
      profiles: { ...this.profiles, at: this.#rows(l)[0] + shift * radii },
      coefficients: { at: (shift ? series.slopes + 2 : series.values) + start, stride: 2 },
      // The highest harmonic has no bubble, and so reads nothing of the table past the last.
      table: { at: this.#blocks[l + shift]?.table ?? 0, stride: radii },
      depth: depth - shift,
    }));
  }
}

/** For each radius, `state` holds the latest p_k and the one before. */
function fillRow(
  memory: Float64Array,
  at: number,
  radii: Float64Array,
  terms: Float64Array,
  k: number,
  state: Float64Array,
): void {
  const a = terms[3 * k - 2],
    b = terms[3 * k - 1],
    c = terms[3 * k];
  for (let i = 0; i < radii.length; i++) {
    const value = state[2 * i];
    memory[at + i] = flush(
      (state[2 * i] = (a * (2 * radii[i] * radii[i] - 1) + b) * value - c * state[2 * i + 1]),
    );
    state[2 * i + 1] = value;
  }
}
