import { definePlugin } from '@ellipsa/core';
import type {
  Boundary,
  BoundaryCondition,
  BoundaryContext,
  BoundaryVariable,
  Expression,
  Plugin,
} from '@ellipsa/core';

export interface MyPluginSpec {
  readonly transfer: number | string;
  readonly ambient: Expression<BoundaryVariable>;
}

/** Newton's law of cooling, to be replaced by your condition. */
export default function myPlugin(): Plugin<'boundary', 'my-plugin', BoundaryCondition<MyPluginSpec>> {
  return definePlugin('boundary', 'my-plugin', () => ({ build }));
}

/** n . A grad u = transfer (ambient - u) */
function build(spec: MyPluginSpec, context: BoundaryContext): Boundary {
  const given = context.record(spec, ['transfer', 'ambient']);
  const transfer = context.number(given.transfer, 'transfer');
  const ambient = context.formula(given.ambient, [...context.coordinates, ...context.normals], 'ambient');
  return {
    essential: false,
    data: [ambient],
    discretise(surface) {
      const outside = surface.bind(ambient, 'ambient').value();
      return {
        flux: {
          value: (u) => outside.map((value, p) => transfer * (value - (u?.[p] ?? 0))),
          derivative: (u) => u.map(() => -transfer),
        },
      };
    },
  };
}
