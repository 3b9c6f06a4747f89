// Bundles the command line, because finding and loading a few hundred modules takes longer than most solves.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { build } from 'esbuild';

/** Keeps a package's `import.meta.url` pointing at its installed file, so that it finds its workers and fonts. */
const keepModuleUrls = {
  name: 'keep-module-urls',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]packages[\\/][^\\/]+[\\/]dist[\\/].*\.js$/ }, ({ path }) => {
      const [, name, file] = /.*\/packages\/([^/]+)\/dist\/(.*)$/.exec(path.replaceAll(sep, posix.sep));
      const url = `new URL('${file}', fileUrl(require.resolve('@ellipsa/${name}'))).href`;
      const text = readFileSync(path, 'utf8');
      if (!text.includes('import.meta.url')) return undefined;
      const header = "import { pathToFileURL as fileUrl } from 'node:url';";
      return { contents: `${header}${text.replaceAll('import.meta.url', url)}` };
    });
  },
};

for (const name of readdirSync('dist')) if (name.endsWith('.js')) rmSync(`dist/${name}`);

await build({
  entryPoints: ['src/index.ts'],
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  // Native code, and a package that starts workers from its own files.
  external: ['@resvg/resvg-js', '@ellipsa/sweep'],
  // The CommonJS dependencies require Node's modules.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [keepModuleUrls],
  logLevel: 'warning',
});
