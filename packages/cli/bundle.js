// Finding, loading and compiling a few hundred modules takes longer than most solves. So the command line ships as
// one script with V8's bytecode for it, in which a module behind an `import()` still runs only on demand.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { build } from 'esbuild';

const PROGRAM = 'dist/program.cjs';

/** V8 compiles a function when it is first called, so these solves decide what the cache holds. */
const REHEARSALS = [
  'domain: { map: [x + y^2/4, y] }\nequation: { f: cos(x)/(1 + u^2) }\nprobes: [[0, 0]]',
  'domain: { polar: 3 + cos(theta) }\nequation: { f: u*(1 - u) }\ninitial: 1',
  'domain: { ellipse: [2, 1] }\nequation: { gamma: 1, f: x - exp(u) }\nboundary: { neumann: 0 }',
  '{ "domain": { "map": ["x + y^2/4", "y", "z"] }, "equation": { "f": "exp(u)" }, "probes": [[0, 0, 0]] }',
];

const plugin = {
  name: 'ellipsa',
  setup(bundler) {
    // Commander needs this only for commands that are programs of their own, and it is slow to load.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
      importer.includes(`${sep}commander${sep}`) ? { path, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));

    // Its workers start from its own files, and a script cannot import an ES module but by `import()`.
    bundler.onResolve({ filter: /^@ellipsa\/sweep$/ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : { errors: [{ text: 'Load this with import().' }] },
    );

    // A package's `import.meta.url` keeps pointing at its installed file, so that it finds its fonts.
    bundler.onLoad({ filter: /[\\/]packages[\\/][^\\/]+[\\/]dist[\\/].*\.js$/ }, ({ path }) => {
      const [, name, file] = /.*\/packages\/([^/]+)\/dist\/(.*)$/.exec(path.replaceAll(sep, '/'));
      const entry = `require('node:url').pathToFileURL(require.resolve('@ellipsa/${name}'))`;
      const url = `new URL('${file}', ${entry}).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

const common = { platform: 'node', target: 'node20', logLevel: 'warning' };
const { outputFiles } = await build({
  ...common,
  entryPoints: ['src/index.ts'],
  bundle: true,
  write: false,
  format: 'cjs',
  external: ['@resvg/resvg-js'],
  // The plugin above resolves bundled packages on purpose.
  logOverride: { 'require-resolve-not-external': 'silent' },
  minifyWhitespace: true,
  lineLimit: 200,
  plugins: [plugin],
});
// The imports that remain are of plugins and external packages. A cached script has no loader, so it is handed one.
// esbuild leaves characters beyond ASCII in regular expressions, and one of them makes the whole text slow to read.
const body = outputFiles[0].text
  .replace(/\bimport\(/g, 'importModule(')
  .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
rmSync(`${PROGRAM}.cache`, { force: true });
writeFileSync(PROGRAM, `(function (module, require, importModule) {"use strict";${body}})`);
const loader = { ...common, entryPoints: ['src/bundle-loader.ts'] };
await build({ ...loader, outfile: 'dist/index.js' });
await build({
  ...loader,
  outfile: 'dist/index.cjs',
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
});

// V8 would drop the bytecode of whatever has not run lately, and with it the script's own top level.
setFlagsFromString('--no-flush-bytecode');
const { script, program } = (await import('./dist/index.js')).loadBundle();
const folder = mkdtempSync(join(tmpdir(), 'ellipsa-'));
try {
  const silent = { write: () => true };
  for (const [k, text] of REHEARSALS.entries()) {
    writeFileSync(join(folder, 'problem'), text);
    const args = ['solve', join(folder, 'problem'), ...(k % 2 ? ['--json'] : [])];
    const status = await program.run(args, { stdout: silent, stderr: process.stderr });
    if (status) throw new Error(`The bundle exits with ${status} on:\n${text}`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
// A cache is valid only under the flags that it is written with.
setFlagsFromString('--flush-bytecode');
writeFileSync(`${PROGRAM}.cache`, script.createCachedData());
