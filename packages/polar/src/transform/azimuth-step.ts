import type { Layout, Program, Rows } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import { fourierScale } from '../recurrences.js';

/** Terms that are summed together: rows `first`, `first + step`, ... of a spectrum, which lies as [m][cosine, sine]. */
interface Group {
  readonly first: number;
  readonly step: number;
  readonly terms: number;
  readonly quadrant: number;
  /** How many angles it is summed at: those of the quadrant, or half of them. */
  readonly angles: number;
  /** For values and for derivatives, the first of those. */
  readonly starts: readonly number[];
  /** Values and derivatives as [term][angle], and both again as [angle][term]. */
  readonly tables: readonly number[];
}

/** With fewer angles or terms than this, the products are too small to gain from halving. */
const WORTH_HALVING = 12;

/**
 * Sums over m, on one ring. On a folded grid the cosines and sines of even and odd m are summed apart, in the
 * first quadrant only, and a butterfly makes the four quadrants of them.
 *
 * A wave of even m is also even or odd about the middle of the quadrant. So on all but small grids, the even ones
 * are summed in its first half and the odd ones in its second, and the halves are mirrored into each other.
 *
 * `planes` has a row for the values on the ring, and one for each derivative: by r, azimuth and latitude.
 */
export class AzimuthStep {
  readonly #grid: Grid;
  readonly #groups: Group[];
  readonly #halved: number[];

  constructor(layout: Layout, grid: Grid, degree: number) {
    const all = grid.angles.length;
    const group = (first: number, step: number, quadrant: number, starts = [0, 0]): Group => {
      const terms = Math.ceil((2 * (degree + 1) - first) / step);
      const angles = step === 8 ? all / 2 : all;
      const tables = [0, 1, 2, 3].map(() => layout.reserve(terms * angles));
      return { first, step, terms, quadrant, angles, starts, tables };
    };
    const large = grid.folded && all % 2 === 0 && Math.min(all, degree / 2 + 1) >= WORTH_HALVING;
    const [even, odd] = [
      [0, all / 2],
      [all / 2, 0],
    ];
    this.#grid = grid;
    this.#halved = large ? [0, 2] : [];
    if (!grid.folded) this.#groups = [group(0, 1, 0)];
    else if (!large) this.#groups = [0, 2, 1, 3].map((first, quadrant) => group(first, 4, quadrant));
    else {
      const cosines = [group(0, 8, 0, even), group(4, 8, 0, odd), group(2, 4, 1)];
      this.#groups = [...cosines, group(1, 8, 2, odd), group(5, 8, 2, even), group(3, 4, 3)];
    }
  }

  fill(memory: Float64Array): void {
    const { azimuths } = this.#grid;
    // Every angle is a whole number of half steps, so m t is reduced exactly.
    const halfStep = Math.PI / azimuths;
    const [cosines, sines] = [0, 1].map(() => new Float64Array(2 * azimuths));
    for (let i = 0; i < cosines.length; i++) {
      cosines[i] = Math.cos(i * halfStep);
      sines[i] = Math.sin(i * halfStep);
    }
    const all = Int32Array.from(this.#grid.angles, (angle) => Math.round(angle / halfStep));
    for (const { first, step, terms, angles, starts, tables } of this.#groups) {
      starts.forEach((start, slope) => {
        const turns = all.subarray(start, start + angles);
        for (let term = 0; term < terms; term++) {
          const row = first + term * step;
          const m = row >> 1;
          const wave = row % 2 === slope ? cosines : sines;
          // The mirror wants an odd wave's values in the first half, which are the opposite of those in the second.
          const scale = (start ? -1 : 1) * fourierScale(m) * (slope ? (row % 2 ? m : -m) : 1);
          fillWave(
            memory,
            tables[slope] + term * angles,
            tables[2 + slope] + term,
            terms,
            turns,
            m,
            wave,
            scale,
          );
        }
      });
    }
  }

  /** Computes the planes from `from` up to `to`. */
  forward(program: Program, spectrum: Rows, planes: Rows, from: number, to: number): void {
    const radii = this.#grid.radial.nodes.length;
    for (let plane = from; plane < to; plane++) {
      this.#eachSum(spectrum, planes, plane, ({ terms, angles, tables }, source, values) => {
        const table = { at: tables[plane === AZIMUTH ? 1 : 0], stride: angles };
        program.multiply(values, table, source, angles, radii, terms);
      });
      this.#unfold(program, planes.at + plane * planes.stride, false);
    }
  }

  /** Uses up the first `count` planes. */
  transposed(program: Program, spectrum: Rows, planes: Rows, count: number): void {
    const radii = this.#grid.radial.nodes.length;
    for (let plane = 0; plane < count; plane++) {
      this.#unfold(program, planes.at + plane * planes.stride, true);
      this.#eachSum(spectrum, planes, plane, ({ terms, angles, tables }, target, values) => {
        const table = { at: tables[plane === AZIMUTH ? 3 : 2], stride: terms };
        program.multiply(target, table, values, terms, radii, angles, plane === AZIMUTH);
      });
    }
  }

  #unfold(program: Program, plane: number, transposed: boolean): void {
    if (!this.#grid.folded) return;
    const [angles, radii] = [this.#grid.angles.length, this.#grid.radial.nodes.length];
    if (transposed) program.butterfly(plane, 4, angles * radii);
    for (const quadrant of this.#halved) program.mirror(plane + quadrant * angles * radii, angles, radii);
    if (!transposed) program.butterfly(plane, 4, angles * radii);
  }

  #eachSum(
    spectrum: Rows,
    planes: Rows,
    plane: number,
    record: (group: Group, terms: Rows, values: Rows) => void,
  ): void {
    const [angles, radii] = [this.#grid.angles.length, this.#grid.radial.nodes.length];
    for (const group of this.#groups) {
      const at = spectrum.at + group.first * spectrum.stride + COLUMN[plane] * radii;
      const ray = group.quadrant * angles + group.starts[plane === AZIMUTH ? 1 : 0];
      const values = { at: planes.at + plane * planes.stride + ray * radii, stride: radii };
      record(group, { at, stride: group.step * spectrum.stride }, values);
    }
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
