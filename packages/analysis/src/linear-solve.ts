import type { Linearisation, NonlinearSystem, PreparedProblem } from '@ellipsa/core';
import { addScaled } from './vectors.js';

/** A solver that needs more steps than this on a linear system has met a singular one. */
const MOST_STEPS = 12;
const GIVE_UP = new Error('The linear system is singular.');

/** J x = right, by the problem's own solver, to a `tolerance` relative to `sizeOf(x)`. Nothing if it fails. */
export async function solveLinear(
  { solver, pause }: PreparedProblem,
  operator: Linearisation,
  right: Float64Array,
  tolerance: number,
  sizeOf: (vector: Float64Array) => number,
): Promise<Float64Array | undefined> {
  let steps = 0;
  const onStep = (): void => {
    if (++steps > MOST_STEPS) throw GIVE_UP;
  };
  const system: NonlinearSystem = {
    size: right.length,
    residual: (x) => addScaled(operator.apply(x), -1, right),
    // A shift asks for pseudo-transient steps, which cannot help a linear system.
    linearise(_, shift) {
      if (shift) throw GIVE_UP;
      return operator;
    },
    mass: (x) => x.slice(),
    magnitude: sizeOf,
    stepSize: sizeOf,
  };
  try {
    const result = await solver.solve(system, new Float64Array(right.length), { tolerance, pause, onStep });
    return result.converged ? result.coefficients : undefined;
  } catch (error) {
    if (error === GIVE_UP) return undefined;
    throw error;
  }
}
