import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { EllipsaError } from '@ellipsa/core';
import { systemError } from './system-error.js';

/** Throws if `path` cannot be written, or is one of `inputs` under any name. Call it before a long solve. */
export function checkOutputPath(path: string, inputs: readonly string[] = []): void {
  const refuse = (reason: string): EllipsaError =>
    new EllipsaError('file', `Cannot write ${path}: ${reason}.`);
  if (!path) throw new EllipsaError('file', 'The output path is empty.');
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false, bigint: true });
    if (existing?.isDirectory() || /[/\\]$/.test(path)) throw refuse('it is a folder. Give a file name');
    if (existing) {
      const isSame = (input: string): boolean => {
        const other = fs.statSync(input, { throwIfNoEntry: false, bigint: true });
        return other?.ino === existing.ino && other.dev === existing.dev;
      };
      if (inputs.some(isSame)) throw refuse('it is an input file, which would be lost. Choose another name');
      fs.accessSync(path, fs.constants.W_OK);
      if (!existing.isFile()) return;
    }
    const target = existing ? fs.realpathSync(path) : path;
    if (!fs.existsSync(dirname(target))) throw refuse(`the folder ${dirname(target)} does not exist`);
    // Permissions do not tell all: only creating a file shows that the folder takes one.
    const trial = temporaryBeside(target);
    fs.closeSync(fs.openSync(trial, 'wx'));
    fs.unlinkSync(trial);
  } catch (error) {
    throw systemError('write', path, error);
  }
}

/** Writes all of `data` or leaves the file as it was. A link's target is written, and keeps its permissions. */
export function writeFileAtomic(path: string, data: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    // A pipe or a device must not be replaced by a file.
    if (existing && !existing.isFile()) return fs.writeFileSync(path, data);
    const target = existing ? fs.realpathSync(path) : path;
    const candidate = temporaryBeside(target);
    const descriptor = fs.openSync(candidate, 'wx');
    temporary = candidate;
    try {
      if (existing) fs.fchmodSync(descriptor, existing.mode);
      fs.writeFileSync(descriptor, data);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    if (temporary) fs.rmSync(temporary, { force: true });
    throw systemError('write', path, error);
  }
}

function temporaryBeside(path: string): string {
  return join(dirname(path), `.ellipsa-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
}
