import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { formatNumber } from '../src/format.js';
import { planOutputs } from '../src/outputs/output.js';
import { Terminal } from '../src/terminal.js';
import { file, folder } from './ellipsa.js';

function record(isTTY) {
  const written = [];
  const stream = { isTTY, write: (text) => written.push(text) };
  return { written, terminal: new Terminal(stream, stream) };
}

it.each([
  [0.27719430837854, 3e-9, '0.277194308'],
  [-1.23456789e-18, 1e-21, '-1.235e-18'],
  [3e-17, 1e-12, '0'],
  [1 / 3, 0, '0.3333333333333'],
  [1234.5678, NaN, '1230'],
  [NaN, 1, 'NaN'],
])('prints %d within %d as %s', (value, error, text) => expect(formatNumber(value, error)).toBe(text));

describe('Terminal', () => {
  it.each([
    [true, ['\r\x1b[Kslow', '\r\x1b[K', 'done\n']],
    [false, ['done\n']],
  ])('shows progress only for slow work on a terminal (%s)', (isTTY, expected) => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const { written, terminal } = record(isTTY);
    terminal.progress('quick');
    vi.advanceTimersByTime(1000);
    terminal.progress('slow');
    terminal.progress('too soon');
    terminal.print('done');
    expect(written).toEqual(expected);
  });

  it("keeps a file's control characters from the terminal", () => {
    const { written, terminal } = record(true);
    terminal.warn('a\x1b[2Jπ');
    expect(written).toEqual(['warning: a [2Jπ\n']);
  });
});

describe('planOutputs', () => {
  const input = file('input.txt', 'kept');
  const render = async (result, { extension }) =>
    extension === '.bad' ? Promise.reject(new Error('No.')) : result;
  const outputs = [{ flag: 'out', description: '', extensions: ['.txt', '.bad'], render }];
  const plan = (...names) =>
    planOutputs(
      outputs,
      { out: names.map((name) => join(folder, name)) },
      { inputs: [input] },
      record().terminal,
    );

  it('refuses bad paths before the work', () => {
    expect(() => plan('input.txt')).toThrow(/input file/);
    expect(() => plan('a.png')).toThrow(/must end in .txt or .bad/);
    expect(() => plan('a.txt', 'a.txt')).toThrow(/Two outputs/);
  });

  it('writes the others when one fails', async () => {
    await expect(plan('a.bad', 'b.TXT')('result')).rejects.toThrow('No.');
    expect(readFileSync(join(folder, 'b.TXT'), 'utf8')).toBe('result');
    expect(existsSync(join(folder, 'a.bad'))).toBe(false);
  });
});
