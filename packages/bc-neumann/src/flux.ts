import { definePlugin } from '@ellipsa/core';
import type {
  Boundary,
  BoundaryCondition,
  BoundaryContext,
  BoundaryVariable,
  Expression,
  Plugin,
} from '@ellipsa/core';

export type Flux = Expression<BoundaryVariable | 'u'>;

/**
 * The conormal flux n . A grad u. The paper has two ways to impose it: as a `functional` in the weak form, which is
 * the default, or by an `auxiliary` Poisson problem that takes it up and leaves zero flux.
 */
export type NeumannSpec = Flux | { readonly g: Flux; readonly approach?: 'functional' | 'auxiliary' };

/** `neumann: g`, for n . A grad u = g. */
export function flux(): Plugin<'boundary', 'neumann', BoundaryCondition<NeumannSpec>> {
  return definePlugin('boundary', 'neumann', () => ({ build }));
}

function build(spec: NeumannSpec, context: BoundaryContext): Boundary {
  const keyed =
    typeof spec === 'object' && spec !== null && !Array.isArray(spec) && !('value' in spec || 'bind' in spec);
  const given = keyed ? context.record(spec, ['g', 'approach']) : { g: spec, approach: undefined };
  const at = keyed ? ['g'] : [];
  const g = context.formula(given.g, [...context.coordinates, ...context.normals, 'u'], ...at);
  const approach = context.choice(given.approach ?? 'functional', ['functional', 'auxiliary'], 'approach');
  if (approach === 'auxiliary' && g.variables.includes('u')) {
    throw context.error(
      'invalid-value',
      'The auxiliary problem needs a flux that does not depend on u. Leave out "approach".',
      'approach',
    );
  }
  const insulated = !g.variables.length && g.bind(1, {}).value()[0] === 0;
  return {
    essential: false,
    data: [g],
    async discretise(surface) {
      if (insulated) return {};
      const bound = surface.bind(g, ...at);
      if (approach === 'functional') return { flux: bound };
      const { solution, source } = await surface.solvePoisson(bound.value());
      return { lift: solution, liftSource: source };
    },
  };
}
