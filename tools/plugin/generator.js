// Scaffolds a plugin package from templates/KIND: a small plugin that works, called `my-plugin` there.
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const KINDS = {
  basis: { prefix: 'bases', noun: 'basis', key: 'method.basis' },
  quadrature: { prefix: 'quadrature', noun: 'quadrature rule', key: 'method.quadrature' },
  mapping: { prefix: 'mapping', noun: 'domain', key: 'domain' },
  solver: { prefix: 'solvers', noun: 'solver', key: 'method.solver' },
  boundary: { prefix: 'bc', noun: 'boundary condition', key: 'boundary' },
};

/** The package whose manifest, compiler settings and licence a new one copies. */
const MODEL = 'packages/bases-ridge';

export default async function generate(tree, { name, kind, install }) {
  if (!/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(name))
    throw new Error(`The name must be in kebab case, such as "my-plugin", but it is "${name}".`);
  const { prefix, noun, key } = KINDS[kind];
  const folder = `packages/${prefix}-${name}`;
  if (tree.exists(folder)) throw new Error(`${folder} exists already.`);

  const packageName = `@ellipsa/${prefix}-${name}`;
  const factory = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const fromTemplate = (file) =>
    readFileSync(new URL(`templates/${kind}/${file}`, import.meta.url), 'utf8')
      .replaceAll('my-plugin', name)
      .replaceAll('myPlugin', factory)
      .replaceAll('MyPlugin', factory[0].toUpperCase() + factory.slice(1));
  const manifest = JSON.parse(tree.read(`${MODEL}/package.json`, 'utf8'));
  const files = {
    [`${folder}/package.json`]: JSON.stringify(
      {
        ...manifest,
        name: packageName,
        description: `The ${name} ${noun} for Ellipsa`,
        dependencies: undefined,
        devDependencies: { '@ellipsa/conformance': `^${manifest.version}` },
      },
      null,
      2,
    ),
    [`${folder}/tsconfig.json`]: tree.read(`${MODEL}/tsconfig.json`, 'utf8'),
    [`${folder}/src/index.ts`]: fromTemplate('src/index.ts'),
    [`${folder}/test/conformance.test.ts`]: fromTemplate('test/conformance.test.ts'),
    [`${folder}/README.md`]:
      `# ${packageName}\n\nThe \`${name}\` ${noun} for Ellipsa. Add \`${factory}()\` to a pipeline, or pass ` +
      `\`--plugin ${packageName}\`, and name it in a problem's \`${key}\`.\n`,
    [`.changeset/${prefix}-${name}.md`]: `---\n'${packageName}': minor\n---\n\nAdd the \`${name}\` ${noun}.\n`,
  };

  const style = await resolveConfig(new URL(import.meta.url));
  const formatted = await Promise.all(
    Object.entries(files).map(async ([filepath, text]) => [
      filepath,
      await format(text, { ...style, filepath }),
    ]),
  );
  for (const [path, text] of formatted) tree.write(path, text);
  tree.write(`${folder}/LICENSE`, tree.read(`${MODEL}/LICENSE`));

  return () => {
    if (install) execSync('npm install --ignore-scripts', { cwd: tree.root, stdio: 'inherit' });
    console.log(`Edit ${folder}/src/index.ts, and check it with: npx vitest run ${folder}`);
  };
}
