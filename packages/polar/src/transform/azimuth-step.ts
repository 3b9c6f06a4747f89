import type { Layout, Program, Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import { fourierScale } from '../recurrences.js';

/** Terms that are summed together: rows `first`, `first + step`, ... of a spectrum, which lies as [m][cosine, sine]. */
interface Group {
  readonly first: number;
  readonly step: number;
  readonly terms: number;
  /** Values and derivatives as [term][angle], and both again as [angle][term]. */
  readonly tables: readonly number[];
}

/**
 * Sums over m, on one ring. On a folded grid the cosines and sines of even and odd m are summed apart, in the
 * first quadrant only, and a butterfly makes the four quadrants of them.
 *
 * `planes` has a row for the values on the ring, and one for each derivative: by r, azimuth and latitude.
 */
export class AzimuthStep {
  readonly #grid: Grid;
  readonly #groups: Group[];

  constructor(layout: Layout, grid: Grid, degree: number) {
    const step = grid.folded ? 4 : 1;
    this.#grid = grid;
    this.#groups = (grid.folded ? [0, 2, 1, 3] : [0]).map((first) => {
      const terms = Math.ceil((2 * (degree + 1) - first) / step);
      return {
        first,
        step,
        terms,
        tables: [0, 1, 2, 3].map(() => layout.reserve(terms * grid.angles.length)),
      };
    });
  }

  fill(memory: Float64Array): void {
    const { angles, azimuths } = this.#grid;
    // Every angle is a whole number of half steps, so m t is reduced exactly.
    const halfStep = Math.PI / azimuths;
    const [cosines, sines] = [0, 1].map(() => new Float64Array(2 * azimuths));
    for (let i = 0; i < cosines.length; i++) {
      cosines[i] = Math.cos(i * halfStep);
      sines[i] = Math.sin(i * halfStep);
    }
    const turns = Int32Array.from(angles, (angle) => Math.round(angle / halfStep));
    for (const { first, step, terms, tables } of this.#groups) {
      const [values, slopes, valuesBack, slopesBack] = tables;
      for (let term = 0; term < terms; term++) {
        const row = first + term * step;
        const m = row >> 1,
          at = term * turns.length,
          scale = fourierScale(m);
        fillWave(memory, values + at, valuesBack + term, terms, turns, m, row % 2 ? sines : cosines, scale);
        const rate = row % 2 ? m * scale : -m * scale;
        fillWave(memory, slopes + at, slopesBack + term, terms, turns, m, row % 2 ? cosines : sines, rate);
      }
    }
  }

  /** Computes the planes from `from` up to `to`. */
  forward(program: Program, spectrum: Rows, planes: Rows, from: number, to: number): void {
    const [angles, radii] = [this.#grid.angles.length, this.#grid.radial.nodes.length];
    for (let plane = from; plane < to; plane++) {
      this.#eachSum(spectrum, planes, plane, ({ terms, tables }, source, values) => {
        const table = { at: tables[plane === AZIMUTH ? 1 : 0], stride: angles };
        program.multiply(values, table, source, angles, radii, terms);
      });
      if (this.#grid.folded) program.butterfly(planes.at + plane * planes.stride, 4, angles * radii);
    }
  }

  /** Uses up the first `count` planes. */
  transposed(program: Program, spectrum: Rows, planes: Rows, count: number): void {
    const [angles, radii] = [this.#grid.angles.length, this.#grid.radial.nodes.length];
    for (let plane = 0; plane < count; plane++) {
      if (this.#grid.folded) program.butterfly(planes.at + plane * planes.stride, 4, angles * radii);
      this.#eachSum(spectrum, planes, plane, ({ terms, tables }, target, values) => {
        const table = { at: tables[plane === AZIMUTH ? 3 : 2], stride: terms };
        program.multiply(target, table, values, terms, radii, angles, plane === AZIMUTH);
      });
    }
  }

  #eachSum(
    spectrum: Rows,
    planes: Rows,
    plane: number,
    record: (group: Group, terms: Rows, values: Rows) => void,
  ): void {
    const [angles, radii] = [this.#grid.angles.length, this.#grid.radial.nodes.length];
    this.#groups.forEach((group, quadrant) => {
      const at = spectrum.at + group.first * spectrum.stride + COLUMN[plane] * radii;
      const values = { at: planes.at + plane * planes.stride + quadrant * angles * radii, stride: radii };
      record(group, { at, stride: group.step * spectrum.stride }, values);
    });
  }
}

const AZIMUTH = 2;
/** The part of a spectrum's row that each plane comes from. */
const COLUMN = [0, 1, 0, 2];

/** Writes scale wave(m t) for each angle along a row of one table, and down a column of its transpose. */
function fillWave(
  memory: Float64Array,
  row: number,
  column: number,
  stride: number,
  turns: Int32Array,
  m: number,
  wave: Float64Array,
  scale: number,
): void {
  for (let a = 0; a < turns.length; a++) {
    memory[row + a] = memory[column + a * stride] = scale * wave[(m * turns[a]) % wave.length];
  }
}
