import type { Equation, NonlinearSystem, Plugin, SolverOptions, SolverResult } from '@ellipsa/core';
import { checksOf, ensure, ensureArrays, withoutWrites, type Check, type SuiteOptions } from './check.js';
import { hostOf } from './host.js';
import { ensureSolved, knownProblem } from './known-solution.js';
import { shown } from './samples.js';

export interface SolverSuiteOptions extends SuiteOptions {
  /** False if it may give up on an indefinite Jacobian. It must then say so. */
  readonly indefinite?: boolean;
  /** The same for an unsymmetric one. */
  readonly unsymmetric?: boolean;
}

const TOLERANCE = 1e-9;
const MOST_CALLS = 100_000;
const BRATU: Equation = { f: ({ u }) => Math.exp(u) };

/** Accuracy on Galerkin systems of each type, honest failure, progress, aborting and a whole solve. */
export function solverSuite(plugin: Plugin<'solver'>, options: SolverSuiteOptions = {}): Check[] {
  const { pipeline, name, service } = hostOf('solver', plugin, options, (solver) => ({
    solve: (system, start, settings) => solver.solve(limited(system), start, settings),
  }));
  const quiet: SolverOptions = { tolerance: TOLERANCE, onStep: () => undefined, pause: () => undefined };

  async function systemOf(equation: Equation, size = 1): Promise<NonlinearSystem> {
    return (await pipeline.prepare({ domain: { ellipse: [1.2 * size, size] }, equation })).discretise(8);
  }

  async function run(
    system: NonlinearSystem,
    settings: Partial<SolverOptions> = {},
    start: Float64Array = new Float64Array(system.size),
  ): Promise<SolverResult> {
    const result = await withoutWrites('solve', [start], ([copy]) =>
      service.solve(limited(system), copy, { ...quiet, ...settings }),
    );
    ensureArrays('`coefficients`', [result?.coefficients], 1, system.size);
    return result;
  }

  async function checkAccuracy(
    system: NonlinearSystem,
    required = true,
    start?: Float64Array,
  ): Promise<void> {
    const { coefficients, converged } = await run(system, {}, start);
    ensure(converged || !required, 'It gives up, although the system has a solution.');
    if (!converged) return;
    const reference = pipeline.services.get('solver', 'newton-krylov');
    const exact = await reference.solve(system, coefficients, { ...quiet, tolerance: 1e-13 });
    const error =
      system.stepSize(coefficients.map((c, i) => c - exact.coefficients[i])) /
      system.magnitude(exact.coefficients);
    ensure(
      error <= 10 * TOLERANCE,
      `It reports convergence to ${shown(TOLERANCE)}, but the relative error in u is ${shown(error, 2)}. ` +
        'Compare `system.stepSize(step)` with `tolerance * system.magnitude(coefficients)`.',
    );
  }

  return checksOf(plugin, {
    'solves a linear system': async () => checkAccuracy(await systemOf({ f: ({ x }) => 1 + x })),
    'solves a nonlinear system': async () => checkAccuracy(await systemOf(BRATU)),
    async 'works at any scale'() {
      for (const unit of [1e-12, 1e9]) {
        const f = ({ u }: { u: number }): number => 1e12 * unit * Math.exp(u / unit);
        await checkAccuracy(await systemOf({ f }, 1e-6));
      }
    },
    'is right on an indefinite system': async () =>
      checkAccuracy(await systemOf({ gamma: -20, f: ({ x }) => 1 + x }), options.indefinite),
    'is right on an unsymmetric system': async () =>
      checkAccuracy(await systemOf({ f: ({ ux }) => 1 - 8 * ux }), options.unsymmetric),
    async 'accepts a start that is already the answer'() {
      const system = await systemOf(BRATU);
      await checkAccuracy(system, true, (await run(system)).coefficients);
      const { converged } = await run(await systemOf({ f: ({ u }) => u ** 3 }));
      ensure(converged, 'It gives up where the start, u = 0, has a residual of exactly zero.');
    },
    async 'reports failure where there is no solution'() {
      const { converged } = await run(await systemOf({ f: ({ u }) => 10 * Math.exp(u) }));
      ensure(!converged, 'It reports convergence on -Lap u = 10 exp(u), which has no solution.');
    },
    async 'reports its steps'() {
      const residuals: number[] = [];
      await run(await systemOf(BRATU), { onStep: (residual) => residuals.push(residual) });
      ensure(residuals.length > 0, 'It never calls `onStep`, so solves have no history or progress.');
      ensure(Math.min(...residuals) < 1e-3, '`onStep` takes the residual norm relative to the first.');
    },
    async 'can be aborted'() {
      const reason = new Error('aborted');
      const pause = (): never => {
        throw reason;
      };
      const thrown = await run(await systemOf(BRATU), { pause }).catch((error: unknown) => error);
      ensure(thrown === reason, 'It must await `pause()` at each step, and let what that throws pass.');
    },
    async 'converges in a whole solve'() {
      const { problem, known } = knownProblem(2);
      ensureSolved(
        await pipeline.solve({ ...problem, method: { solver: name, maxDegree: 24 } }),
        known.value,
      );
    },
  });
}

/** Stops a solver that would never return, which no test runner's timeout could. */
function limited(system: NonlinearSystem): NonlinearSystem {
  let calls = 0;
  const count = <Result>(result: Result): Result => {
    ensure(++calls <= MOST_CALLS, `It has not stopped after ${MOST_CALLS} residuals and products.`);
    return result;
  };
  return {
    size: system.size,
    residual: (coefficients) => count(system.residual(coefficients)),
    linearise(coefficients, shift) {
      const operator = system.linearise(coefficients, shift);
      return { ...operator, apply: (vector) => count(operator.apply(vector)) };
    },
    mass: (vector) => system.mass(vector),
    magnitude: (coefficients) => system.magnitude(coefficients),
    stepSize: (step) => system.stepSize(step),
  };
}
