import { paddedStride, type Layout, type Program, type Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import { legendreTerms, runRecurrence } from '../recurrences.js';
import type { RadialStep } from './radial-step.js';
import { flush, type Step } from './step.js';

/**
 * Sums over l, for each order m, in 3D. The terms that are even and odd about the equator are summed apart, on
 * the northern rings only; a butterfly later makes a ring and its mirror image of them.
 * The result lies as [ring][m][cosine, sine], each a row of values, derivatives by r, and derivatives by latitude.
 */
export class LatitudeStep implements Step {
  readonly spectra: Rows;
  readonly ringStride: number;
  readonly #grid: Grid;
  readonly #degree: number;
  readonly #radial: RadialStep;
  /** For each m, four tables: values and derivatives as [l][ring], and both again as [ring][even, odd][l]. */
  readonly #tables: number[][] = [];

  constructor(layout: Layout, grid: Grid, degree: number, radial: RadialStep) {
    const stride = paddedStride(3 * grid.radial.nodes.length);
    this.ringStride = paddedStride(2 * (degree + 1) * stride);
    this.spectra = { at: layout.reserve(grid.rings * this.ringStride), stride };
    for (let m = 0; m <= degree; m++) {
      this.#tables.push([0, 1, 2, 3].map(() => layout.reserve(((degree + 1 - m) * grid.rings) / 2)));
    }
    this.#grid = grid;
    this.#degree = degree;
    this.#radial = radial;
  }

  fill(memory: Float64Array): void {
    const heights = this.#grid.northern.nodes;
    const [p, slope] = [new Float64Array(this.#degree + 1), new Float64Array(this.#degree + 1)];
    this.#tables.forEach(([values, slopes, valuesBack, slopesBack], m) => {
      const count = this.#degree + 1 - m;
      const terms = legendreTerms(m, count);
      for (let ring = 0; ring < heights.length; ring++) {
        const z = heights[ring];
        const sine = Math.sqrt((1 - z) * (1 + z));
        runRecurrence(terms, z, sine ** m, p, slope);
        for (let k = 0; k < count; k++) {
          const at = k * heights.length + ring;
          const back = ring * count + (k % 2) * ((count + 1) >> 1) + (k >> 1);
          memory[values + at] = memory[valuesBack + back] = flush(p[k]);
          memory[slopes + at] = memory[slopesBack + back] = flush(((m * z) / sine) * p[k] - sine * slope[k]);
        }
      }
    });
  }

  forward(program: Program, slopes: boolean): void {
    const radii = this.#grid.radial.nodes.length;
    const rings = this.#grid.rings / 2;
    this.#eachSum(program, (m, odd, terms, profiles, spectra) => {
      const [values, derivatives] = this.#tables[m].map((at) => ({
        at: at + odd * rings,
        stride: 2 * rings,
      }));
      program.multiply(spectra, values, profiles, rings, slopes ? 2 * radii : radii, terms);
      if (slopes)
        program.multiply(
          { ...spectra, at: spectra.at + 2 * radii },
          derivatives,
          profiles,
          rings,
          radii,
          terms,
        );
    });
  }

  transposed(program: Program, slopes: boolean): void {
    const radii = this.#grid.radial.nodes.length;
    const rings = this.#grid.rings / 2;
    this.#eachSum(program, (m, odd, terms, profiles, spectra) => {
      const stride = this.#degree + 1 - m;
      const [, , values, derivatives] = this.#tables[m].map((at) => ({
        at: at + odd * ((stride + 1) >> 1),
        stride,
      }));
      program.multiply(profiles, values, spectra, terms, slopes ? 2 * radii : radii, rings);
      if (slopes)
        program.multiply(
          profiles,
          derivatives,
          { ...spectra, at: spectra.at + 2 * radii },
          terms,
          radii,
          rings,
          true,
        );
    });
  }

  #eachSum(
    program: Program,
    record: (m: number, odd: number, terms: number, profiles: Rows, spectra: Rows) => void,
  ): void {
    const { profiles, orderStride } = this.#radial;
    program.stage(this.#degree + 1, (m) => {
      for (let part = 0; part < 4; part++) {
        const [odd, sine] = [part >> 1, part % 2];
        const profile = profiles.at + m * orderStride + (2 * (m + odd) + sine) * profiles.stride;
        const spectrum = this.spectra.at + odd * this.ringStride + (2 * m + sine) * this.spectra.stride;
        record(
          m,
          odd,
          (this.#degree + 2 - m - odd) >> 1,
          { at: profile, stride: 4 * profiles.stride },
          { at: spectrum, stride: 2 * this.ringStride },
        );
      }
    });
  }
}
