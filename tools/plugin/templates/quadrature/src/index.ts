import { definePlugin, type Plugin, type Quadrature } from '@ellipsa/core';

/** The default rule at a higher order, to be replaced by yours. Any `{ points, weights }` will do. */
export default function myPlugin(): Plugin<'quadrature', 'my-plugin'> {
  return definePlugin('quadrature', 'my-plugin', (services): Quadrature => {
    const usual = services.get('quadrature', 'polar-gauss');
    return { dimensions: [2, 3], rule: (dimension, order) => usual.rule(dimension, Math.ceil(1.5 * order)) };
  });
}
