import { EllipsaError } from '@ellipsa/core';
import { describe, expect, it } from 'vitest';
import { parseProblem } from '../src/index.js';

const PROBLEM = { domain: { map: ['x', 'atan2(y, 2)'] }, equation: { f: 'exp(u)' }, tolerance: 1e-8 };
const YAML = 'domain:\n  map: [x, "atan2(y, 2)"]\nequation:\n  f: exp(u)\ntolerance: 1e-8\n';

describe('parseProblem', () => {
  it.each([
    ['YAML', YAML],
    ['JSON', JSON.stringify(PROBLEM, null, '\t')],
    ['JSON with a trailing comma', JSON.stringify(PROBLEM).replace(/}$/, ',}')],
    ['a byte-order mark and CRLF', `\ufeff${YAML.replaceAll('\n', '\r\n')}`],
    ['JSON with a comment', `// a note\n${JSON.stringify(PROBLEM)}`],
    ['a Markdown fence', `\`\`\`yaml\n${YAML}\`\`\`\n`],
    ['tabs', YAML.replaceAll('  ', '\t')],
    ['no-break spaces', YAML.replaceAll(' ', '\xa0')],
    ['curly quotes', YAML.replace(/"(.*)"/, '“$1”')],
    ['a call with a comma in a list', YAML.replaceAll('"', '')],
    ['document marks', `%YAML 1.1\n---\n${YAML}...\n`],
  ])('reads %s', async (_, text) => expect((await parseProblem(text)).problem).toEqual(PROBLEM));

  it('reads aliases', async () => {
    const { problem } = await parseProblem('equation: { A: &a 1 + x^2, gamma: *a }');
    expect(problem.equation).toEqual({ A: '1 + x^2', gamma: '1 + x^2' });
  });

  it('keeps __proto__ as a plain key', async () => {
    const { problem } = await parseProblem('__proto__: { tolerance: 1 }');
    expect(Object.keys(problem)).toEqual(['__proto__']);
  });

  const laughs = Array.from({ length: 30 }, (_, k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]`);

  it.each([
    ['nothing', '# soon\n', /is empty/],
    ['a list', '- 1', /not a problem/],
    ['a repeated key', 'a: 1\na: 2', /p:2:1: The key "a" is given twice/],
    ['a repeated key in JSON', '{"a": 1,\n "a": 2}', /p:2:2: The key "a" is given twice/],
    ['a missing space', 'domain: {disk:1}', /p:1:10: Put a space after the colon/],
    ['a conditional', 'equation:\n  f: x < 0 ? 1 : 0', /p:2:6: .*Use step\(x\)/],
    ['an equals sign', 'domain: {disk: 1}\ntolerance = 1\n', /p:2:1: .*colon in place of "="/],
    ['a missing bracket', 'probes: [[0, 0]\na: 1', /closing "]" is missing/],
    ['a missing comma in JSON', '{"a": 1\n "b": 2}', /comma or a colon is missing/],
    ['a decimal comma', 'domain: {disk: 1,5}', /Decimals take a point/],
    ['uneven indentation', 'equation:\n  f: 1\n   A: 2', /indentation/],
    ['a tag', 'f: !!js/function x', /no tags/],
    ['two documents', 'a: 1\n---\nb: 2', /p:3:1: A second document/],
    ['an alias of itself', 'a: &a [*a]', /no anchor "&a"/],
    ['aliases that blow up', ['a0: &a0 [1]', ...laughs].join('\n'), /blow up/],
    ['deep YAML', `a: ${'['.repeat(100_000)}`, /limit is 200/],
    ['deep JSON', `{"a": ${'['.repeat(100_000)}`, /limit is 200/],
    ['over 10 MB', '#'.repeat(10 * 2 ** 20 + 1), /limit is 10 MB/],
  ])('refuses %s', (_, text, message) => expect(parseProblem(text, 'p')).rejects.toThrow(message));

  it.each(['a', '"a"'])('takes 200 levels and not 201, under the key %s', async (key) => {
    const nested = (depth) => `{${key}: ${'['.repeat(depth - 1)}1${']'.repeat(depth - 1)}}`;
    expect((await parseProblem(nested(200))).problem).toHaveProperty('a');
    await expect(parseProblem(nested(201))).rejects.toThrow(/limit is 200/);
  });
});

describe('locate', () => {
  const span = { text: '1 + coss(x)', start: 4, end: 8 };
  const locate = async (text, place, reason = 'Wrong.') =>
    (await parseProblem(text, 'p')).locate(new EllipsaError('syntax', reason, place));

  it('puts a caret under part of an expression', async () => {
    const error = await locate('equation:\n  f: 1 + coss(x)', { path: ['equation', 'f'], span });
    expect(error.message).toBe('p:2:10: equation.f: Wrong.\n      f: 1 + coss(x)\n             ^^^^');
    expect(error).toBeInstanceOf(EllipsaError);
  });

  it.each([
    ['quotes', 'f: "1 + coss(x)"', 1, 9],
    ['folded lines', 'f: >-\n  1 +\n  coss(x)', 3, 3],
    ['JSON escapes', '{"f": "1 \\u002b coss(x)"}', 1, 17],
  ])('sees through %s', async (_, text, line, column) => {
    expect(await locate(text, { path: ['f'], span })).toMatchObject({ line, column });
  });

  it('points at an unknown key, a list item, or the parent of a missing key', async () => {
    const text = 'equation:\n  gama: 2\nprobes: [[0, 0], [1, a]]';
    const unknown = await locate(text, { path: ['equation', 'gama'] }, 'Unknown key "gama".');
    expect(unknown).toMatchObject({ line: 2, column: 3 });
    expect(await locate(text, { path: ['probes', 1, 1] })).toMatchObject({ line: 3, column: 22 });
    expect(await locate(text, { path: ['equation', 'f'] })).toMatchObject({ line: 1, column: 1 });
  });

  it('leaves an error that has no place', async () => {
    expect((await locate('a: 1', {})).message).toBe('Wrong.');
  });
});
