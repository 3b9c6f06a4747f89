import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../decode.js';
import { MAX_TABLE_BYTES, tooLarge } from '../limits.js';
import { parsePoints, parseTable, type Table } from '../table/table.js';
import { systemError } from './system-error.js';

export const STANDARD_INPUT = '-';

export function displayName(path: string): string {
  return path === STANDARD_INPUT ? '<stdin>' : path;
}

/** A file's text in any encoding that `decodeText` knows. The path `-` is standard input. */
export function readText(path: string, maxBytes = MAX_TABLE_BYTES): string {
  const name = displayName(path);
  let descriptor = 0;
  try {
    if (path !== STANDARD_INPUT) descriptor = openSync(path, 'r');
    if (fstatSync(descriptor).size > maxBytes) throw tooLarge(name, maxBytes);
    // A pipe has no size, so the limit is checked again while reading.
    const chunks: Uint8Array[] = [];
    for (let chunk, total = 0; (chunk = readChunk(descriptor)).length; chunks.push(chunk)) {
      if ((total += chunk.length) > maxBytes) throw tooLarge(name, maxBytes);
    }
    return decodeText(Buffer.concat(chunks), name);
  } catch (error) {
    throw systemError('read', name, error);
  } finally {
    if (descriptor) closeSync(descriptor);
  }
}

export function readTable(path: string): Table {
  return parseTable(readText(path), displayName(path));
}

export function readPoints(path: string, dimension: 2 | 3 = 2): number[][] {
  return parsePoints(readText(path), displayName(path), dimension);
}

function readChunk(descriptor: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(65_536);
  for (;;) {
    try {
      return buffer.subarray(0, readSync(descriptor, buffer));
    } catch (error) {
      // Windows reports the end of a pipe as an error, and a non-blocking pipe that is empty must be asked again.
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return buffer.subarray(0, 0);
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
