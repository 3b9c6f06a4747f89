import type { Boundary, BoundaryCondition, BoundaryContext } from '../interfaces/boundary-condition.js';
import type { Expression } from '../interfaces/formula.js';
import { addScaled, maxAbs } from '../numerics/arrays.js';
import { definePlugin, type Plugin } from '../pipeline/plugin.js';
import type { BoundaryVariable, Coordinate } from '../problem/problem.js';
import { isRecord } from '../problem/reader.js';

/** The values of u on the boundary, and optionally a smooth function on the whole domain that has them. */
export type DirichletSpec =
  | Expression<BoundaryVariable>
  | { readonly g?: Expression<BoundaryVariable>; readonly extension?: Expression<Coordinate> };

/** `dirichlet: g`, for u = g. */
export function dirichlet(): Plugin<'boundary', 'dirichlet', BoundaryCondition<DirichletSpec>> {
  return definePlugin('boundary', 'dirichlet', () => ({ build }));
}

function build(spec: DirichletSpec, context: BoundaryContext): Boundary {
  const keyed = isRecord(spec) && !('value' in spec || 'bind' in spec);
  const given = keyed ? context.record(spec, ['g', 'extension']) : { g: spec, extension: undefined };
  const at = keyed ? [given.g === undefined && given.extension !== undefined ? 'extension' : 'g'] : [];
  const inside =
    given.extension === undefined
      ? undefined
      : context.formula(given.extension, context.coordinates, 'extension');
  const g = context.formula(given.g ?? inside, [...context.coordinates, ...context.normals], ...at);
  const zero = !inside && !g.variables.length && g.bind(1, {}).value()[0] === 0;
  return {
    essential: true,
    data: [g],
    discretise(surface) {
      if (zero) return {};
      const values = surface.bind(g, ...at).value();
      if (inside) checkExtension(values, surface.bind(inside, 'extension').value(), context);
      return { lift: surface.extend(values, inside) };
    },
  };
}

function checkExtension(g: Float64Array, extension: Float64Array, context: BoundaryContext): void {
  const [size, gap] = [maxAbs(g), maxAbs(addScaled(g.slice(), -1, extension))];
  // Where g is zero, the extension's rounding is all that there is to compare with.
  if (size === 0 || gap <= 1e-4 * size) return;
  const reason = `The extension must equal g on the boundary, but they differ by up to ${gap.toPrecision(3)}.`;
  throw context.error('invalid-value', reason, 'extension');
}
