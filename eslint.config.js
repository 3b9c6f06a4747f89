import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

const packages = readdirSync(new URL('packages', import.meta.url));

// A package imports only from lower layers. Any package not named here is a plugin.
const PLUGIN = 3;
const layers = { kernels: 0, polar: 1, core: 2, conformance: 4, standard: 4, sweep: 5, cli: 6 };
const layerOf = (name) => layers[name] ?? PLUGIN;

// Node's modules are for these packages, and elsewhere for `src/node.ts` and `src/node/`.
const nodeOnly = ['cli', 'sweep'];

function importRule(name, mayUseNode) {
  const above = packages.filter((other) => layerOf(other) >= layerOf(name));
  const patterns = [
    {
      regex: `^(ellipsa|@ellipsa/(${above.join('|')}))(/|$)`,
      message: 'Imports point down: kernels < polar < core < plugins < standard < sweep < cli.',
    },
    {
      regex: `^(\\.\\./)+(${packages.join('|')})/(src|dist)/`,
      message: 'Import another package by its name.',
    },
  ];
  if (!mayUseNode) {
    patterns.push({
      regex: `^(node:|(${builtinModules.join('|')})$|@ellipsa/[^/]+/node$)`,
      message: 'This file must run in a browser. Node adapters live in src/node.ts and src/node/.',
    });
  }
  return {
    'no-restricted-imports': ['error', { patterns }],
    'no-restricted-syntax': [
      'error',
      ...patterns.map(({ regex, message }) => ({
        selector: `ImportExpression[source.value=/${regex.replaceAll('/', '\\x2F')}/]`,
        message,
      })),
    ],
  };
}

export default defineConfig(
  { ignores: ['**/dist', '.nx', '**/*.generated.ts'] },
  js.configs.recommended,
  typescript.configs.strict,
  { rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' } },
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['**/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/test/**', 'apps/*/browser/**', '**/*.test.ts'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  packages.flatMap((name) => [
    { files: [`packages/${name}/src/**/*.ts`], rules: importRule(name, nodeOnly.includes(name)) },
    { files: [`packages/${name}/src/{node.ts,node/**/*.ts}`], rules: importRule(name, true) },
  ]),
);
