import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EllipsaError } from '@ellipsa/core';
import { afterAll, describe, expect, it } from 'vitest';
import { checkOutputPath, readProblemFile, writeFileAtomic } from '../src/node.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'ellipsa-'));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function write(name, data) {
  fs.writeFileSync(join(folder, name), data);
  return join(folder, name);
}

describe('readProblemFile', () => {
  fs.mkdirSync(join(folder, 'data'));
  const outline = write('data/outline.csv', Buffer.from('\ufeffx;y\r\n1,5;2\r\n', 'utf16le'));

  it('reads points relative to the file, at any depth', async () => {
    const path = write('nested.yaml', 'domain: { improved: { domain: { points: data\\outline.csv } } }');
    const { problem, inputs, locate } = await readProblemFile(path);
    expect(problem.domain).toEqual({ improved: { domain: { points: [[1.5, 2]] } } });
    expect(inputs).toEqual([path, outline]);
    const error = new EllipsaError('invalid-value', 'No.', {
      path: ['domain', 'improved', 'domain', 'points', 0],
    });
    expect(locate(error)).toMatchObject({ file: outline, line: 2 });
  });

  it('names a missing outline at its line, and a bad row in the outline', async () => {
    const path = write('bad.yaml', 'domain:\n  points: bad.csv');
    await expect(readProblemFile(path)).rejects.toThrow(/bad.yaml:2:11: .*bad.csv: there is no such file/);
    write('bad.csv', '1,2\n3,x\n5,6');
    await expect(readProblemFile(path)).rejects.toThrow(/bad.csv:2:3: /);
  });

  it('refuses a folder and a large file', async () => {
    await expect(readProblemFile(folder)).rejects.toThrow(/it is a folder/);
    const large = write('large.yaml', '');
    fs.truncateSync(large, 11 * 2 ** 20);
    await expect(readProblemFile(large)).rejects.toThrow(/limit is 10 MB/);
  });
});

describe('outputs', () => {
  const input = write('input.yaml', 'a: 1');

  it('refuses an input under any name', () => {
    fs.symlinkSync(input, join(folder, 'soft'));
    fs.linkSync(input, join(folder, 'hard'));
    for (const name of ['input.yaml', 'data/../input.yaml', 'soft', 'hard']) {
      expect(() => checkOutputPath(`${folder}/${name}`, [input])).toThrow(/it is an input file/);
    }
  });

  it('refuses paths that cannot be written', () => {
    expect(() => checkOutputPath(folder)).toThrow(/it is a folder/);
    expect(() => checkOutputPath(join(folder, 'none', 'u.csv'))).toThrow(/does not exist/);
    expect(() => checkOutputPath(join(input, 'u.csv'))).toThrow(/Cannot write/);
    expect(() => checkOutputPath(join(folder, 'u'.repeat(300)))).toThrow(/too long/);
  });

  it('writes through a link, keeps permissions, and leaves nothing behind', () => {
    const target = write('target.csv', 'old');
    fs.chmodSync(target, 0o600);
    const link = join(folder, 'link.csv');
    fs.symlinkSync(target, link);
    const before = fs.readdirSync(folder);
    checkOutputPath(link, [input]);
    writeFileAtomic(link, 'new');
    expect(fs.readFileSync(target, 'utf8')).toBe('new');
    expect(fs.statSync(target).mode & 0o777).toBe(0o600);
    expect(fs.readdirSync(folder)).toEqual(before);
  });

  it('keeps the old file when a write fails', () => {
    const target = write('kept.csv', 'old');
    const before = fs.readdirSync(folder);
    expect(() => writeFileAtomic(target, null)).toThrow(/Cannot write/);
    expect(fs.readFileSync(target, 'utf8')).toBe('old');
    expect(fs.readdirSync(folder)).toEqual(before);
  });
});
