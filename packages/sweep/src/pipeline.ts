import { createPipeline, EllipsaError, type Pipeline, type Plugins } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';

/** The built-in plugins, and those that each module exports by default. */
export async function pipelineWith(modules: readonly string[]): Promise<Pipeline> {
  const plugins: Plugins[] = [standardPlugins()];
  for (const url of new Set(modules)) {
    try {
      const exported = ((await import(url)) as { default: Plugins | (() => Plugins) }).default;
      plugins.push(typeof exported === 'function' ? await exported() : exported);
    } catch (cause) {
      throw new EllipsaError('plugin', `Cannot load the plugin ${url}. ${(cause as Error).message}`, {
        cause,
      });
    }
  }
  return createPipeline(plugins);
}
