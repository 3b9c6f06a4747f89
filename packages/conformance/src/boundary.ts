import type { BoundaryCondition, BoundaryTerms, Dimension, Plugin, Problem, Surface } from '@ellipsa/core';
import { checksOf, ensure, ensureArrays, ensureRefused, withoutWrites } from './check.js';
import type { Check, SuiteOptions } from './check.js';
import { hostOf } from './host.js';
import { ensureSolved, knownProblem, type Values } from './known-solution.js';
import { largest, placeOf, sampleVector, shown, widestGap } from './samples.js';

/** A solution of the suite's choosing, on the boundary. Both are plain functions of the position and the normal. */
export interface BoundaryValues {
  readonly value: (at: Values) => number;
  /** n . A grad u */
  readonly flux: (at: Values) => number;
}

/** A problem of your own, for a condition that cannot be made to fit just any solution. */
export interface BoundaryExample<Spec> {
  readonly spec: Spec;
  readonly problem: Omit<Problem, 'boundary'>;
  /** The exact solution. */
  readonly solution: (at: Values) => number;
}

/** Give `specFor`, `examples` or both. */
export interface BoundarySuiteOptions<Spec> extends SuiteOptions {
  /** The value of the plugin's `boundary` key that a given solution satisfies. */
  readonly specFor?: (solution: BoundaryValues) => Spec;
  /** Where `specFor` is tried. Default [2, 3]. */
  readonly dimensions?: readonly Dimension[];
  readonly examples?: readonly BoundaryExample<Spec>[];
  /** Values that it must refuse, besides one with an unknown key. */
  readonly invalid?: readonly unknown[];
}

/** Consistent terms, the flux's derivative and convergence, and the refusal of bad input. */
export function boundarySuite<Spec>(
  plugin: Plugin<'boundary', string, BoundaryCondition<Spec>>,
  options: BoundarySuiteOptions<NoInfer<Spec>>,
): Check[] {
  const { pipeline, name } = hostOf('boundary', plugin, options);
  const { specFor, dimensions = [2, 3], examples = [], invalid = [] } = options;
  const cases = examples.map((example, i) => ({ ...example, title: `example ${i + 1}` }));
  for (const dimension of specFor ? dimensions : []) {
    const { problem, known } = knownProblem(dimension);
    const spec = specFor?.(known) as Spec;
    cases.push({ spec, problem, solution: known.value, title: `${dimension}D` });
  }
  ensure(cases.length > 0, 'The boundary suite needs `specFor` or `examples`.');
  const withSpec = (problem: Omit<Problem, 'boundary'>, spec: unknown): Problem => ({
    ...problem,
    boundary: { [name]: spec },
  });

  /** What the plugin hands to core at one degree. */
  async function termsOf(problem: Problem): Promise<Terms> {
    let seen: Terms | undefined;
    const watched = hostOf('boundary', plugin, options, (condition) => ({
      build(spec, context) {
        const boundary = condition.build(spec, context);
        const { essential, data } = boundary;
        const discretise = async (surface: Surface): Promise<Terms> =>
          (seen = { ...(await boundary.discretise(surface)), essential, surface });
        return { essential, data, discretise };
      },
    }));
    await (await watched.pipeline.prepare(problem)).discretise(6);
    return seen as Terms;
  }

  const perCase = cases.flatMap(({ spec, problem: rest, solution, title }) => {
    const problem = withSpec(rest, spec);
    const requirements = {
      'gives terms that fit its kind': async () => checkTerms(await termsOf(problem)),
      'has a derivative that matches its flux': async () => checkDerivative(await termsOf(problem)),
      'converges spectrally': async () =>
        ensureSolved(
          await pipeline.solve({ tolerance: 1e-7, method: { maxDegree: 40 }, ...problem }),
          solution,
        ),
    };
    return checksOf(plugin, requirements, title);
  });

  const refusals = checksOf(plugin, {
    async 'refuses bad input'() {
      for (const spec of [{ misspelt: 1 }, ...invalid])
        await ensureRefused(spec, async () =>
          (await pipeline.prepare(withSpec(cases[0].problem, spec))).discretise(2),
        );
    },
  });
  return [...perCase, ...refusals];
}

interface Terms extends BoundaryTerms {
  readonly essential: boolean;
  readonly surface: Surface;
}

function checkTerms({ essential, flux, lift, liftSource }: Terms): void {
  ensure(typeof essential === 'boolean', '`essential` must be true or false.');
  ensure(!essential || !flux, 'It is essential, so its flux has no effect. Set `essential: false`.');
  ensure(liftSource === undefined || lift !== undefined, 'It gives a `liftSource` but no `lift`.');
  ensure(lift?.coefficients.every(Number.isFinite) ?? true, 'Its `lift` is not finite.');
}

async function checkDerivative({ flux, surface: { points, weights } }: Terms): Promise<void> {
  if (!flux) return;
  const u = sampleVector(weights.length).map((x) => 2 + x / 2);
  const [values, derivative] = await withoutWrites('The flux', [u], ([copy]) => [
    flux.value(copy),
    flux.derivative(copy),
  ]);
  ensureArrays('flux.value(u)', [values], 1, u.length);
  ensureArrays('flux.derivative(u)', [derivative], 1, u.length);
  const step = 1e-5;
  const [below, above] = [-step, step].map((by) => flux.value(u.map((x) => x + by)).slice());
  const slope = above.map((value, p) => (value - below[p]) / (2 * step));
  const { gap, at } = widestGap(derivative, slope);
  ensure(
    gap <= 1e-6 * largest(slope) + 1e-9 * largest(values),
    `At ${placeOf(points, at)} with u = ${shown(u[at], 4)}, flux.derivative is ${shown(derivative[at])}, ` +
      `but flux.value has the slope ${shown(slope[at])}.`,
  );
}
