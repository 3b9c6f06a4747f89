import { Layout, paddedStride, Sheet, Workspace } from '@ellipsa/kernels';
import type { Program, Routine, Rows, Team } from '@ellipsa/kernels';
import type { Grid } from '../grid.js';
import type { Dimension } from '../points.js';
import { AzimuthStep } from './azimuth-step.js';
import { DiskRadialStep } from './disk-radial-step.js';
import { LatitudeStep } from './latitude-step.js';
import { RadialStep } from './radial-step.js';
import type { Radial, Step } from './step.js';

export type Job =
  'values' | 'derivatives' | 'valuesTransposed' | 'derivativesTransposed' | 'apply' | 'balance';

/** From about degree 60 the radial tables near a megabyte, and doing without them is worth a few more operations. */
const LARGE_DISK = 120_000;

/** A sheet's planes: values and their derivatives, an operator's scalar, its tensor's upper triangle, and spare ones. */
export interface Planes {
  readonly field: readonly number[];
  /** `balance` reads its load from this one of the field's. */
  readonly load: number;
  readonly scalar: number;
  readonly tensor: readonly number[];
  readonly spare: readonly number[];
}

const range = (from: number, length: number): number[] => Array.from({ length }, (_, i) => from + i);

export const PLANES: Record<Dimension, Planes> = {
  2: { field: range(0, 3), load: 1, scalar: 3, tensor: range(4, 3), spare: range(7, 11) },
  3: { field: range(0, 4), load: 1, scalar: 4, tensor: range(5, 6), spare: range(11, 12) },
};

/** The tables, memory and programs of the transforms between one degree and one grid. */
export class Plan {
  readonly workspace: Workspace;
  readonly radial: Radial;
  readonly sheet: Sheet;
  readonly #grid: Grid;
  readonly #latitude?: LatitudeStep;
  readonly #azimuth: AzimuthStep;
  readonly #steps: Step[];
  readonly #ringPlanes: Rows;
  readonly #routines = new Map<Job, Routine>();

  constructor(grid: Grid, degree: number, team?: Team) {
    const { dimension, count, rings } = grid;
    const layout = new Layout();
    this.#grid = grid;
    if (dimension === 2 && degree ** 2 * grid.radial.nodes.length > LARGE_DISK) {
      this.radial = new DiskRadialStep(layout, grid, degree);
    } else {
      const radial = (this.radial = new RadialStep(layout, grid, degree));
      if (dimension === 3) this.#latitude = new LatitudeStep(layout, grid, degree, radial);
    }
    this.#azimuth = new AzimuthStep(layout, grid, degree);
    this.#steps = this.#latitude ? [this.radial, this.#latitude] : [this.radial];

    const { spare } = PLANES[dimension];
    this.sheet = new Sheet(layout, spare[0] + spare.length, count, Math.ceil(rings / 2));
    const ringStride = paddedStride(count / rings);
    this.#ringPlanes = { at: layout.reserveScratch((dimension + 1) * ringStride), stride: ringStride };
    // The six jobs make eight passes, of at most 10 operations for each degree and 38 for each ring.
    // The sheet takes at most one more for each ring.
    this.workspace = new Workspace(layout, 8 * (10 * (degree + 1) + 38 * rings) + rings, { team });
    this.sheet.attach(this.workspace);
    for (const step of [...this.#steps, this.#azimuth]) step.fill(this.workspace.memory);
  }

  routine(job: Job): Routine {
    let routine = this.#routines.get(job);
    if (!routine)
      this.#routines.set(job, (routine = this.workspace.compile((program) => this.#record(program, job))));
    return routine;
  }

  #record(program: Program, job: Job): void {
    const { dimension, count, rings } = this.#grid;
    const slopes = job !== 'values' && job !== 'valuesTransposed';
    const forward = job !== 'valuesTransposed' && job !== 'derivativesTransposed';
    const back = job !== 'values' && job !== 'derivatives';
    const planeCount = slopes ? dimension + 1 : 1;
    const length = count / rings;

    // An operator goes to the grid and back one ring at a time, so that the ring stays in the cache.
    const onRing = (ring: number, spectrum: Rows): void => {
      const { at, stride } = this.sheet;
      const onSheet = (plane: number): Rows => ({ at: at + plane * stride + ring * length, stride });
      const planes = forward && back ? this.#ringPlanes : onSheet(0);
      if (forward) this.#azimuth.forward(program, spectrum, planes, job === 'balance' ? 1 : 0, planeCount);
      if (forward && back) {
        const { load, scalar, tensor } = PLANES[dimension];
        if (job === 'balance') program.copy(planes.at, onSheet(load).at, length);
        else program.product(planes.at, planes.at, onSheet(scalar).at, length);
        program.tensor({ ...planes, at: planes.at + planes.stride }, onSheet(tensor[0]), dimension, length);
      }
      if (back) this.#azimuth.transposed(program, spectrum, planes, planeCount);
    };

    if (forward) for (const step of this.#steps) step.forward(program, slopes);
    program.stage(Math.ceil(rings / 2), (pair) => {
      if (!this.#latitude) return onRing(0, this.radial.profiles);
      const { spectra, ringStride } = this.#latitude;
      const at = spectra.at + 2 * pair * ringStride;
      if (forward) program.butterfly(at, 2, ringStride);
      onRing(2 * pair, { ...spectra, at });
      onRing(2 * pair + 1, { ...spectra, at: at + ringStride });
      if (back) program.butterfly(at, 2, ringStride);
    });
    if (back) for (const step of this.#steps.toReversed()) step.transposed(program, slopes);
  }
}
