import type { Linearisation, SolverResult } from '@ellipsa/core';
import { LuDecomposition, Matrix } from 'ml-matrix';
import { residualNorm } from './krylov.js';
import type { Iterate, Run } from './run.js';
import { combine, inner } from './vectors.js';

/**
 * Powell's dogleg method on the dense Jacobian, as in MATLAB's fsolve, which the paper uses. Residuals are
 * measured in the P^-1 norm and the region in max |u|, so the steps do not depend on the basis or the units.
 */
export async function dogleg(run: Run, start: Iterate): Promise<SolverResult | undefined> {
  const { system, options } = run;
  let [current, radius] = [start, Infinity];
  for (let count = 0, slow = 0; count < 200 && slow < 8; count++) {
    const magnitude = system.magnitude(current.coefficients);
    const zero = run.zeroIfVanishing(magnitude);
    if (zero) return zero;
    const operator = run.linearise(current);
    const norm = residualNorm(operator, current.residual);
    if (norm === 0) return run.success(current, 0);
    const path = doglegPath(operator, current.residual, (step) => system.stepSize(step));
    if (!path) return undefined;

    for (let tries = 0; ; tries++) {
      const whole = path.length <= radius;
      const step = path.within(radius);
      const next = run.at(combine(1, current.coefficients, 1, step));
      const ratio = residualNorm(operator, next.residual) / norm;
      const stalled = ratio > 0.5 && path.length < 1e-7 * magnitude;
      const error = (path.length * (stalled ? 1 : ratio / (1 - ratio))) / magnitude;
      if (whole && (stalled || (ratio <= 0.5 && 10 * error <= options.tolerance))) {
        await run.accept(next);
        return run.success(next, stalled ? error : 10 * error);
      }
      const promised = residualNorm(operator, combine(1, current.residual, 1, operator.apply(step))) / norm;
      const gain = (1 - ratio ** 2) / (1 - promised ** 2);
      const taken = Math.min(radius, path.length);
      radius = gain > 0.75 ? Math.max(radius, 2 * taken) : gain > 0.25 ? radius : taken / 4;
      if (gain > 1e-4 && ratio < 1) {
        await run.accept((current = next));
        slow = ratio > 0.95 ? slow + 1 : 0;
        break;
      }
      if (tries > 30) return undefined;
    }
  }
  return undefined;
}

/** From no step, by way of the steepest descent's best, to Newton's. There is none if J is singular. */
function doglegPath(
  operator: Linearisation,
  residual: Float64Array,
  sizeOf: (step: Float64Array) => number,
): { length: number; within(radius: number): Float64Array } | undefined {
  const columns = Array.from(residual, (_, j) => operator.apply(residual.map((_, i) => Number(i === j))));
  const factors = new LuDecomposition(new Matrix(columns).transpose());
  if (factors.isSingular()) return undefined;
  const newton = Float64Array.from(factors.solve(Matrix.columnVector(residual)).to1DArray(), (x) => -x);
  const weighted = operator.precondition(residual);
  const gradient = Float64Array.from(columns, (column) => inner(column, weighted));
  const descent = operator.precondition(gradient);
  const cauchy = combine(
    -inner(gradient, descent) / residualNorm(operator, operator.apply(descent)) ** 2,
    descent,
    0,
    descent,
  );
  const [near, length] = [sizeOf(cauchy), sizeOf(newton)];
  if (!(length < Infinity)) return undefined;
  return {
    length,
    within(radius) {
      if (length <= radius) return newton;
      if (near >= radius) return combine(radius / near, cauchy, 0, cauchy);
      const share = (radius - near) / (length - near);
      return combine(1 - share, cauchy, share, newton);
    },
  };
}
