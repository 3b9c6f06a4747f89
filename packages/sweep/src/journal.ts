import * as fs from 'node:fs';
import { EllipsaError } from '@ellipsa/core';
import { lock } from './lock.js';
import type { CaseResult } from './result.js';

/** How each line begins. */
const OPENING = '{"case":';
/** In milliseconds. A killed process loses nothing that it wrote, but a machine that fails loses what is not synced. */
const BETWEEN_SYNCS = 1000;

/** A file of JSON lines that a sweep appends to. */
export class Journal {
  /** What earlier runs wrote. */
  readonly earlier: CaseResult[] = [];
  readonly #path: string;
  readonly #descriptor: number;
  #unlock?: () => void;
  #synced = Date.now();

  /** Refuses a file that holds anything but results for the problem with this fingerprint, and leaves it as it is. */
  constructor(path: string, problem: string) {
    this.#path = path;
    if (fs.statSync(path, { throwIfNoEntry: false })?.isFile() === false) {
      throw this.#refusal('it is not a regular file');
    }
    this.#descriptor = this.#guarded(() => fs.openSync(path, 'a'));
    try {
      this.#unlock = this.#guarded(() => lock(path));
      this.#guarded(() => this.#resume(problem));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  append(line: string): void {
    this.#guarded(() => {
      fs.appendFileSync(this.#descriptor, `${line}\n`);
      if (Date.now() - this.#synced < BETWEEN_SYNCS) return;
      fs.fdatasyncSync(this.#descriptor);
      this.#synced = Date.now();
    });
  }

  close(): void {
    try {
      this.#guarded(() => fs.fdatasyncSync(this.#descriptor));
    } finally {
      fs.closeSync(this.#descriptor);
      this.#unlock?.();
    }
  }

  #resume(problem: string): void {
    const bytes = fs.readFileSync(this.#path);
    for (let start = 0, number = 1; start < bytes.length; number++) {
      const newline = bytes.indexOf('\n', start);
      const end = newline < 0 ? bytes.length : newline;
      // A machine that fails may leave zeros where it had not yet written.
      const text = bytes.toString('utf8', start, end).replaceAll('\0', '').trim();
      const result = parse(text);
      if (result && result.problem !== problem) {
        throw this.#refusal(
          `line ${number} is a result for another problem, or for other values of its fixed parameters`,
        );
      }
      if (result) this.earlier.push(result);
      else if (newline < 0 && OPENING.startsWith(text.slice(0, OPENING.length))) {
        // A kill cut this line off, so its case is solved again.
        return fs.truncateSync(this.#path, start);
      } else if (text) throw this.#refusal(`line ${number} is not the result of a sweep`);
      if (newline < 0) this.append('');
      start = end + 1;
    }
  }

  #guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (cause) {
      if (cause instanceof EllipsaError) throw cause;
      throw new EllipsaError('file', `Cannot write ${this.#path}: ${(cause as Error).message}.`, { cause });
    }
  }

  #refusal(reason: string): EllipsaError {
    return new EllipsaError('file', `Cannot add to ${this.#path}: ${reason}. Choose another file.`);
  }
}

function parse(text: string): CaseResult | undefined {
  try {
    const result = JSON.parse(text) as CaseResult;
    return result.problem && result.status && Object(result.parameters) === result.parameters
      ? result
      : undefined;
  } catch {
    return undefined;
  }
}
