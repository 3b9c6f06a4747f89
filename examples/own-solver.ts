// A nonlinear solver of your own, in the place of the default: Newton's method with conjugate gradients.
// It has no line search, and gives up unless the Jacobian is symmetric and positive definite.
import { createPipeline, definePlugin, replace, standardPlugins } from 'ellipsa';
import type { Linearisation, NonlinearSolver } from 'ellipsa';

const dot = (a: Float64Array, b: Float64Array): number => a.reduce((sum, x, i) => sum + x * b[i], 0);
const plus = (a: Float64Array, scale: number, b: Float64Array): Float64Array =>
  a.map((x, i) => x + scale * b[i]);

/** J^-1 b to six digits, or undefined if J is not positive definite. */
function conjugateGradients(jacobian: Linearisation, b: Float64Array): Float64Array | undefined {
  let [x, rest, direction]: Float64Array[] = [new Float64Array(b.length), b, jacobian.precondition(b)];
  const first = dot(rest, direction);
  for (let square = first, step = 0; square > 1e-12 * first; step++) {
    const image = jacobian.apply(direction);
    const length = square / dot(direction, image);
    if (!(length > 0) || step > 1000) return undefined;
    [x, rest] = [plus(x, length, direction), plus(rest, -length, image)];
    const [smooth, before] = [jacobian.precondition(rest), square];
    square = dot(rest, smooth);
    direction = plus(smooth, square / before, direction);
  }
  return Number.isFinite(first) ? x : undefined;
}

export const newtonCg: NonlinearSolver = {
  async solve(system, start, { tolerance, onStep, pause }) {
    let coefficients = start;
    let residual = system.residual(start);
    const first = Math.sqrt(dot(residual, residual));
    for (let count = 0; count < 30 && residual.every(Number.isFinite); count++) {
      const jacobian = system.linearise(coefficients);
      const step = jacobian.symmetric && conjugateGradients(jacobian, residual);
      if (!step) break;
      coefficients = plus(coefficients, -1, step);
      residual = system.residual(coefficients);
      onStep(first && Math.sqrt(dot(residual, residual)) / first);
      await pause();
      if (system.stepSize(step) <= tolerance * system.magnitude(coefficients))
        return { coefficients, converged: true };
    }
    return { coefficients, converged: false };
  },
};

// To offer it beside the built-ins, list definePlugin('solver', 'newton-cg', ...) and name it in `method`.
const pipeline = createPipeline([
  standardPlugins(),
  replace(definePlugin('solver', 'newton-krylov', () => newtonCg)),
]);

export const solution = await pipeline.solve({ domain: { disk: 1 }, equation: { f: 'exp(u)' } });

console.log(solution.status, 'with u(0, 0) =', solution.at([0, 0]));
