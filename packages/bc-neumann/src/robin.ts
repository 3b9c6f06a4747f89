import { definePlugin } from '@ellipsa/core';
import type { Boundary, BoundaryCondition, BoundaryContext, Plugin } from '@ellipsa/core';
import type { Flux } from './flux.js';

/** n . A grad u + alpha u = g. The default g is 0. */
export interface RobinSpec {
  readonly alpha: Flux;
  readonly g?: Flux;
}

/** `robin: { alpha, g }` */
export function robin(): Plugin<'boundary', 'robin', BoundaryCondition<RobinSpec>> {
  return definePlugin('boundary', 'robin', () => ({ build }));
}

function build(spec: RobinSpec, context: BoundaryContext): Boundary {
  const given = context.record(spec, ['alpha', 'g']);
  if (given.alpha === undefined) {
    throw context.error(
      'invalid-value',
      'A Robin condition needs "alpha", as in { alpha: 2, g: 0 } for n . A grad u + 2 u = 0.',
    );
  }
  const variables = [...context.coordinates, ...context.normals, 'u'];
  const data = [
    context.formula(given.alpha, variables, 'alpha'),
    context.formula(given.g ?? 0, variables, 'g'),
  ];
  return {
    essential: false,
    data,
    discretise(surface) {
      const [alpha, g] = [surface.bind(data[0], 'alpha'), surface.bind(data[1], 'g')];
      return {
        flux: {
          value(u = new Float64Array(surface.weights.length)) {
            const transfer = alpha.value(u);
            return g.value(u).map((inflow, p) => inflow - transfer[p] * u[p]);
          },
          derivative(u) {
            const [transfer, change] = [alpha.value(u), alpha.derivative(u)];
            return g.derivative(u).map((slope, p) => slope - transfer[p] - change[p] * u[p]);
          },
        },
      };
    },
  };
}
