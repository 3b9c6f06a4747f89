import { paddedStride, type Layout, type Program, type Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import { jacobiTerms } from '../recurrences.js';
import { slotsOf } from './radial-step.js';
import type { Radial } from './step.js';

type Series = Record<'values' | 'slopes', number>;

/**
 * The sums of `RadialStep` in 2D without its tables, which at high degrees outgrow the caches and take long to fill.
 * The kernels run the recurrence of the p_k instead.
 * With n = l + 2k, Zernike's identity gives the derivatives from the next harmonic's polynomials:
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
  /** 2 r^2 - 1, and then the kernels' scratch. */
  readonly #argument: number;
  /** `powers` holds r^l, and `ratios` l / r. */
  readonly #blocks: Record<'start' | 'depth' | 'terms' | 'powers' | 'ratios', number>[] = [];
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
        terms: layout.reserve(3 * depth + 1),
        powers: layout.reserve(radii),
        ratios: layout.reserve(radii),
      });
      size += 2 * depth;
    }
    const array = (): number => layout.reserve(size);
    this.#size = size;
    this.#argument = layout.reserve(8 * radii);
    this.slots = slotsOf(2, degree, this.#blocks);
    [this.input, this.output] = [array(), array()];
    this.#shares = { own: array(), below: array(), slope: array() };
    this.#series = {
      forward: { values: array(), slopes: array() },
      back: { values: array(), slopes: array() },
    };
    // The azimuth step reads every fourth row.
    const stride = paddedStride(8 * radii) / 4;
    this.profiles = { at: layout.reserve(2 * (degree + 1) * stride), stride };
  }

  fill(memory: Float64Array): void {
    const radii = this.#radii;
    const { own, below, slope } = this.#shares;
    memory.set(
      radii.map((r) => 2 * r * r - 1),
      this.#argument,
    );
    for (let l = 0; l < this.#blocks.length; l++) {
      const { start, depth, terms, powers, ratios } = this.#blocks[l];
      memory.set(jacobiTerms(l, depth), terms);
      memory[own + start] = memory[own + start + 1] = 1;
      // |p_k| is at most r^l (k + l choose k). Where all are negligible, they would only make slow subnormals.
      let negligible = 1e-40;
      for (let k = 1, at = start + 2; k < depth; k++, at += 2) {
        const root = Math.sqrt(2 * (l + 2 * k));
        memory[own + at] = memory[own + at + 1] = -1 / root;
        memory[below + at] = memory[below + at + 1] = 1 / root;
        memory[slope + at] = memory[slope + at + 1] = -root;
        negligible *= k / (k + l);
      }
      for (let i = 0; i < radii.length; i++) {
        const power = radii[i] ** l;
        if (power > negligible) memory[powers + i] = power;
        memory[ratios + i] = l / radii[i];
      }
    }
  }

  forward(program: Program, slopes: boolean): void {
    const [shares, series, size] = [this.#shares, this.#series.forward, this.#size];
    const { at, stride } = this.profiles;
    const radii = this.#radii.length;
    program.stage(1, () => {
      program.product(series.values, shares.own, this.input, size);
      program.product(series.values, shares.below + 2, this.input + 2, size - 2, true);
      if (slopes) program.product(series.slopes, shares.slope, this.input, size);
      this.#sum(program, slopes, false);
      const rows = slopes ? 2 * this.#blocks.length : 0;
      for (let k = 0, row = at; k < rows; k++, row += stride) {
        // The highest harmonic has no bubble, and so no sum to add to.
        program.product(row + radii, this.#blocks[k >> 1].ratios, row, radii, k < rows - 2);
      }
    });
  }

  transposed(program: Program, slopes: boolean): void {
    const [shares, series, size] = [this.#shares, this.#series.back, this.#size];
    const { at, stride } = this.profiles;
    const radii = this.#radii.length;
    program.stage(1, () => {
      const rows = slopes ? 2 * this.#blocks.length : 0;
      for (let k = 0, row = at; k < rows; k++, row += stride) {
        program.product(row, this.#blocks[k >> 1].ratios, row + radii, radii, true);
      }
      this.#sum(program, slopes, true);
      program.product(this.output, shares.own, series.values, size);
      program.product(this.output + 2, shares.below + 2, series.values, size - 2, true);
      if (slopes) program.product(this.output, shares.slope, series.slopes, size, true);
    });
  }

  /** Each harmonic's polynomials give its own values, and the slopes of the one before. Or else its values twice. */
  #sum(program: Program, slopes: boolean, transposed: boolean): void {
    const series = this.#series[transposed ? 'back' : 'forward'];
    const { at, stride } = this.profiles;
    const length = this.#radii.length;
    this.#blocks.forEach(({ start, depth, terms, powers }, l) => {
      const [row, own] = [at + 2 * l * stride, series.values + start];
      const both = slopes && l > 0;
      program.series(
        {
          values: [row, both ? row - 2 * stride + length : row],
          // The slopes may run on into this harmonic's first coefficient, whose share in them is zero.
          coefficients: [own, both ? series.slopes + this.#blocks[l - 1].start + 2 : own],
          stride,
          count: depth,
          terms,
          first: powers,
          t: this.#argument,
          length,
        },
        transposed,
      );
    });
  }
}
