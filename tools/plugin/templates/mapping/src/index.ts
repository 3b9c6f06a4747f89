import { definePlugin, type BallMap, type Mapping, type MappingContext, type Plugin } from '@ellipsa/core';

export interface MyPluginSpec {
  readonly bend: number | string;
}

/** A bent disk, to be replaced by your shape. */
export default function myPlugin(): Plugin<'mapping', 'my-plugin', Mapping<MyPluginSpec>> {
  return definePlugin('mapping', 'my-plugin', () => ({ build }));
}

/** Phi(x, y) = (x, y + bend x^2). The Jacobian is optional. */
function build(spec: MyPluginSpec, context: MappingContext): BallMap {
  const bend = context.number(context.record(spec, ['bend']).bend, 'bend');
  return {
    dimension: 2,
    evaluate: ([x, y]) => [x.slice(), y.map((height, p) => height + bend * x[p] ** 2)],
    jacobian: ([x]) => [
      [x.map(() => 1), x.map(() => 0)],
      [x.map((along) => 2 * bend * along), x.map(() => 1)],
    ],
  };
}
