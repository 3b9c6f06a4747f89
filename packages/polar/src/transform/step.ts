import type { Program } from '@ellipsa/kernels';

/** One axis of a transform. With `slopes`, it carries derivatives along as well as values. */
export interface Step {
  /** Writes its tables. */
  fill(memory: Float64Array): void;
  forward(program: Program, slopes: boolean): void;
  transposed(program: Program, slopes: boolean): void;
}

/** Table entries this small would only make subnormal products, which are slow. */
export function flush(x: number): number {
  return Math.abs(x) < 1e-40 ? 0 : x;
}
