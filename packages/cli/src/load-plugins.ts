import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createPipeline, EllipsaError, type Pipeline, type Plugins } from '@ellipsa/core';
import { standardPlugins } from '@ellipsa/standard';

/** The built-in plugins, and those of each `--plugin` module. */
export async function loadPipeline(modules: readonly string[] = []): Promise<Pipeline> {
  const plugins: Plugins[] = [standardPlugins()];
  for (const name of new Set(modules)) plugins.push(await loadPlugins(name));
  return createPipeline(plugins);
}

/** The URL of a file, or of a package as the working folder finds it. */
export function resolveModule(name: string): string {
  const require = createRequire(resolve('index.js'));
  for (const candidate of existsSync(name) ? [resolve(name), name] : [name]) {
    try {
      return pathToFileURL(require.resolve(candidate)).href;
    } catch (error) {
      // `require` cannot see a package that has only an "import" export. Importing it by name may.
      if ((error as NodeJS.ErrnoException).code === 'ERR_PACKAGE_PATH_NOT_EXPORTED') return name;
    }
  }
  throw refusal(name, 'There is no such file, and no such package is installed in this folder.');
}

async function loadPlugins(name: string): Promise<Plugins> {
  const url = resolveModule(name);
  let plugins: unknown;
  try {
    const exported: unknown = ((await import(url)) as { default?: unknown }).default;
    plugins = typeof exported === 'function' ? await exported() : exported;
  } catch (error) {
    const { code, message = String(error) } = Object(error) as NodeJS.ErrnoException;
    const untyped = code === 'ERR_UNKNOWN_FILE_EXTENSION' && /\.[cm]?ts$/.test(url);
    throw refusal(
      name,
      untyped ? 'This Node cannot run TypeScript. Compile it to JavaScript first.' : message,
    );
  }
  if (isPlugins(plugins)) return plugins;
  throw refusal(
    name,
    'Its default export must be a plugin, a list of plugins, or a function that returns one.',
  );
}

function isPlugins(value: unknown): value is Plugins {
  return Array.isArray(value) ? value.every(isPlugins) : 'kind' in Object(value) && 'name' in Object(value);
}

function refusal(name: string, reason: string): EllipsaError {
  return new EllipsaError('plugin', `Cannot load the plugin ${name}. ${reason}`);
}
