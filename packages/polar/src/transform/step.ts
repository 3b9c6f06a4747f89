import type { Program, Rows } from '@ellipsa/kernels';

/** One axis of a transform. With `slopes`, it carries derivatives along as well as values. */
export interface Step {
  /** Writes its tables. */
  fill(memory: Float64Array): void;
  forward(program: Program, slopes: boolean): void;
  transposed(program: Program, slopes: boolean): void;
}

/** The first step, which takes coefficients to a profile along the radius for each harmonic. */
export interface Radial extends Step {
  /** Where each coefficient lies, from `input` and from `output`. */
  readonly slots: Int32Array;
  readonly input: number;
  readonly output: number;
  readonly profiles: Rows;
}

/** Table entries this small would only make subnormal products, which are slow. */
export function flush(x: number): number {
  return Math.abs(x) < 1e-40 ? 0 : x;
}
