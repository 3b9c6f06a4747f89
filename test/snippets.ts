import ts from 'typescript';

/** A first line such as `# bratu.yaml` or `// my-plugin.js` names the file that a block is. */
const FILE_NAME = /^(?:#|\/\/) ([\w-]+(?:\.\w+)+)\n/;
const COMMAND = /^(npx ellipsa|ellipsa|npx tsx) /;

/** The fenced blocks of a Markdown page, but for those after `<!-- not run: reason -->`. */
export function blocksOf(page) {
  return Array.from(page.matchAll(/(<!-- not run: .+ -->\s*)?^```(\w*)\n([^]*?)^```$/gm))
    .filter(([, exempt]) => !exempt)
    .map(([, , language, text]) => ({ language, text, file: FILE_NAME.exec(text)?.[1] }));
}

/** The lines of shell blocks that run Ellipsa. */
export function commandsOf(blocks) {
  return blocks
    .filter(({ language, file }) => language === 'sh' && !file)
    .flatMap(({ text }) => text.replaceAll('\\\n', '').split('\n'))
    .filter((line) => COMMAND.test(line));
}

/** A page's code as one program. Each block is a scope inside the one before, so it may use or redeclare its names. */
export function programOf(blocks) {
  const imports = new Set();
  const bodies = blocks
    .filter(({ language, file }) => ['ts', 'js'].includes(language) && !file)
    .map(({ text }) => {
      const { statements } = ts.createSourceFile('block.ts', text, ts.ScriptTarget.Latest, true);
      for (const statement of statements.filter(ts.isImportDeclaration))
        for (const line of singleImports(statement)) imports.add(line);
      return statements.map((statement) =>
        ts.isImportDeclaration(statement) ? '' : statement.getFullText(),
      );
    });
  if (!bodies.length) return undefined;
  const nested = bodies.map((body) => `{${body.join('')}\n`).join('') + '}'.repeat(bodies.length);
  return [...imports, nested, 'export {};'].join('\n');
}

/** One import per name, so that blocks may repeat each other's. */
function singleImports(statement) {
  const { importClause: clause, moduleSpecifier } = statement;
  if (clause?.name || !clause?.namedBindings?.elements) return [statement.getText()];
  return clause.namedBindings.elements.map(
    (element) => `import { ${element.getText().replace(/^type /, '')} } from ${moduleSpecifier.getText()};`,
  );
}
