import { Composer, Lexer, Parser, type CST, type Document, type YAMLError } from 'yaml';
import { FileError, type Source } from '../file-error.js';
import { MAX_NESTING } from '../limits.js';
import { tooDeep } from './place.js';

/** The file's one YAML document. */
export function composeYaml(source: Source): Document.Parsed {
  // The 1.2 core schema whatever the file declares: in 1.1, the key y is a boolean and 1e-8 is text.
  const composer = new Composer({ schema: 'core', resolveKnownTags: false, uniqueKeys: false, merge: false });
  let result: Document.Parsed | undefined;
  for (const document of composer.compose(tokens(source), true)) {
    const fault = document.errors[0] ?? document.warnings.find(({ code }) => code === 'TAG_RESOLVE_FAILED');
    if (fault) throw explain(fault, source);
    const [start, end] = document.contents?.range ?? [0, 0];
    if (result && start < end) {
      const reason = 'A second document starts here, after "---". A file holds one problem.';
      throw new FileError('syntax', reason, source, { start, end });
    }
    result ??= document;
  }
  return result as Document.Parsed;
}

function* tokens(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source.text)) {
    yield* parser.next(lexeme);
    // The stack holds the document and a scalar besides the collections.
    if (parser.stack.length > MAX_NESTING + 2) throw tooDeep(source, parser.offset - lexeme.length);
  }
  yield* parser.end();
}

/** The parser speaks of YAML's grammar. Where the cause is a usual slip, name that. */
function explain({ code, message, pos: [start, end] }: YAMLError, source: Source): FileError {
  const { text } = source;
  const lineStart = start ? text.lastIndexOf('\n', start - 1) + 1 : 0;
  const line = text.slice(lineStart, lineStart + 1000).split('\n')[0];
  const say = (reason: string): FileError => new FileError('syntax', reason, source, { start, end });
  const braced = text.trimStart().startsWith('{');

  if (code === 'TAB_AS_INDENT') return say('This file indents with both tabs and spaces. Use spaces only.');
  if (code === 'TAG_RESOLVE_FAILED')
    return say('Problem files have no tags. Put text that starts with "!" in quotes.');
  if (/^\s*\/[/*]/.test(line)) return say('Comments start with "#".');
  if (/^\s*\w+ *=/.test(line)) return say('Write "key: value", with a colon in place of "=".');
  if (!braced && /^\s*\w+:\S/.test(line)) return say('Put a space after the colon.');
  if (/^\s*\w+: +(?:[|>%@`]|- |\[.*\] *[-+*/^(\w])/.test(line)) {
    return say('This value starts with a character that has a meaning in YAML. Put the value in quotes.');
  }
  if (/^\s*\w+: [^#]*\?[^#]*: /.test(line))
    return say('Expressions have no "? :". Use step(x), which is 1 for x >= 0 and else 0.');
  if (braced && /Missing , |Block collections|Implicit keys/.test(message))
    return say('A comma or a colon is missing near here.');
  if (/^Flow (map|seq)/.test(message))
    return say(`A closing "${message.at(-1)}" is missing before this point.`);
  if (code === 'BLOCK_AS_IMPLICIT_KEY' || code === 'BAD_INDENT') {
    return say(
      'Check the indentation here and on the next line: each key has its own line, and keys of one level start in one column.',
    );
  }
  if (code === 'MULTILINE_IMPLICIT_KEY' || message.startsWith('Implicit map keys'))
    return say('Expected "key: value".');
  if (code === 'BAD_DQ_ESCAPE')
    return say('A backslash in double quotes starts an escape. In paths, write "/".');
  return say(`${message.slice(0, 200)}.`);
}
