// Runs the code in every Markdown page against the built packages, and follows its links. See CONTRIBUTING.md.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, describe, expect, it } from 'vitest';
import { blocksOf, commandsOf, programOf } from './snippets.js';
import { typeErrors } from './type-errors.js';

const repository = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(repository, path), 'utf8');
const withoutCode = (page) => page.replace(/^```[^]*?^```$/gm, '');

function pagesIn(folder) {
  return readdirSync(join(repository, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(\..*|node_modules|dist|CHANGELOG.md)$/.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? pagesIn(path) : path.endsWith('.md') ? [path] : [];
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'ellipsa-docs-'));
afterAll(() => rmSync(scratch, { recursive: true }));
writeFileSync(join(scratch, 'package.json'), '{ "type": "module" }');
mkdirSync(join(scratch, 'node_modules'));
symlinkSync(repository, join(scratch, 'node_modules/ellipsa'));
for (const name of ['@ellipsa', '@types'])
  symlinkSync(join(repository, 'node_modules', name), join(scratch, 'node_modules', name));

/** Writes a page's files into a folder of its own, and lists the commands that try them. */
function lay(path) {
  const folder = join(scratch, path);
  const sources = [];
  const write = (name, text) => {
    writeFileSync(join(folder, name), text);
    if (!name.endsWith('.ts')) return;
    sources.push(join(folder, name));
    const compilerOptions = { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext };
    write(name.replace(/ts$/, 'js'), ts.transpileModule(text, { compilerOptions }).outputText);
  };
  const blocks = blocksOf(read(path));
  const commands = [];
  cpSync(join(repository, 'examples'), join(folder, 'examples'), { recursive: true });
  write('problem.yaml', read('examples/planar.yaml'));
  blocks.forEach(({ language, text, file }, i) => {
    const isProblem = language === 'yaml' && /^domain:/m.test(text) && /^equation:/m.test(text);
    if (file || isProblem) write(file ?? `block-${i}.yaml`, text);
    if (isProblem && !commandsOf(blocks).some((line) => line.includes(` ${file}`)))
      commands.push(`ellipsa solve ${file ?? `block-${i}.yaml`}`);
    if (/\.test\.[jt]s$/.test(file)) commands.push(`node --test ${file.replace(/ts$/, 'js')}`);
  });
  commands.push(...commandsOf(blocks));
  const program = programOf(blocks);
  if (program) {
    write('page.ts', program);
    commands.push('node page.js');
  }
  return { path, folder, sources, commands };
}

const SHELL = `ellipsa() { node "$REPOSITORY/bin/ellipsa.cjs" "$@"; }
tsx() { "$REPOSITORY/node_modules/.bin/tsx" "$@"; }
npx() { "$@"; }`;

/** What GitHub makes of each heading. */
function anchorsOf(path) {
  return Array.from(withoutCode(read(path)).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const pages = pagesIn('.').map(lay);

describe.each(pages)('$path', ({ path, folder, commands }) => {
  it.each(commands)('runs %s', async (command) => {
    const options = { cwd: folder, env: { ...process.env, REPOSITORY: repository } };
    const failure = await promisify(execFile)(
      'bash',
      ['-o', 'pipefail', '-c', `${SHELL}\n${command}`],
      options,
    ).then(
      () => undefined,
      ({ code, stdout, stderr }) => `Exit status ${code}\n${stdout}${stderr}`,
    );
    expect(failure).toBeUndefined();
  });

  it('links to what exists', () => {
    const prose = withoutCode(read(path)).replace(/`[^`\n]*`/g, '');
    const links = Array.from(prose.matchAll(/(?:\]\(|src=")([^)"\s]+)/g), ([, link]) => link);
    const broken = links.filter((link) => {
      if (/^\w+:/.test(link)) return false;
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(path), file) : path;
      if (!existsSync(join(repository, target))) return true;
      return anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});

it('has snippets that a strict compiler accepts', () => {
  const sources = pages.flatMap((page) => page.sources);
  expect(sources.length).toBeGreaterThan(10);
  expect(typeErrors(sources, { types: ['node'], allowJs: true })).toEqual([]);
});
