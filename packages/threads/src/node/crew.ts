import { MessageChannel, Worker, type MessagePort } from 'node:worker_threads';
import type { Machine, Stage, Team } from '@ellipsa/kernels';
import { takeTasks, Word, work, type Briefing } from './work.js';

const MOST_TASKS = 1024;
/**
 * A worker rarely collects garbage, so it keeps every memory it was sent. New workers replace it once this much of
 * that is of no more use.
 */
const MOST_STALE_BYTES = 256 * 2 ** 20;
const IDLE_MILLISECONDS = 2000;
/** Waking takes longer than most waits between stages, so a thread looks this often before it sleeps. */
const LOOKS = 20_000;

/**
 * Workers that take tasks from a board in shared memory. The caller takes tasks too and never waits for a worker
 * to start, so where none can start it does all the work itself.
 */
export class Crew implements Team {
  #board = new Int32Array(new SharedArrayBuffer(0));
  #members?: { worker: Worker; port: MessagePort }[];
  #sent: { machine: WeakRef<Machine>; bytes: number }[] = [];
  #current?: Machine;
  #idle?: NodeJS.Timeout;

  constructor(readonly size: number) {}

  run(machine: Machine, { bounds, base, scratch, scratchSize }: Stage): void {
    if (machine !== this.#current) this.#introduce(machine);
    this.#idle?.refresh();
    const board = this.#board;
    const tasks = bounds.length - 1;
    board.set([0, this.size, base, scratch, scratchSize], Word.failed);
    board.set(bounds, Word.bounds);
    Atomics.store(board, Word.unfinished, tasks);
    for (let thread = 0; thread < this.size; thread++) {
      const [first, end] = [thread, thread + 1].map((k) => Math.round((k * tasks) / this.size));
      Atomics.store(board, Word.shares + thread, first + (end << 16));
    }
    Atomics.add(board, Word.stage, 1);
    Atomics.notify(board, Word.stage);
    takeTasks(board, Word, 0, () => machine.run);
    for (let look = 0; look < LOOKS && Atomics.load(board, Word.unfinished);) look++;
    for (let left; (left = Atomics.load(board, Word.unfinished));) Atomics.wait(board, Word.unfinished, left);
    if (board[Word.failed])
      throw new Error('A thread failed in a transform. Set ELLIPSA_THREADS=1 to use just one.');
  }

  #introduce(machine: Machine): void {
    if (!this.#sent.some((sent) => sent.machine.deref() === machine)) {
      const stale = this.#sent.reduce((total, sent) => total + (sent.machine.deref() ? 0 : sent.bytes), 0);
      if (stale > MOST_STALE_BYTES) this.#dismiss();
      this.#sent.push({ machine: new WeakRef(machine), bytes: machine.buffer.byteLength });
    }
    for (const { port } of (this.#members ??= this.#hire())) port.postMessage(machine.shared);
    this.#current = machine;
  }

  #hire(): { worker: Worker; port: MessagePort }[] {
    this.#board = new Int32Array(new SharedArrayBuffer(4 * (Word.bounds + MOST_TASKS + 1)));
    this.#idle = setTimeout(() => this.#dismiss(), IDLE_MILLISECONDS).unref();
    const source = `(${work})(require('node:worker_threads'), ${takeTasks})`;
    return Array.from({ length: this.size - 1 }).flatMap((_, i) => {
      const { port1, port2 } = new MessageChannel();
      const workerData: Briefing = {
        board: this.#board,
        words: Word,
        thread: i + 1,
        looks: LOOKS,
        port: port2,
      };
      try {
        const worker = new Worker(source, { eval: true, execArgv: [], workerData, transferList: [port2] });
        worker.on('error', () => port1.close()).unref();
        return { worker, port: port1 };
      } catch {
        // The host forbids workers.
        return [];
      }
    });
  }

  #dismiss(): void {
    clearTimeout(this.#idle);
    for (const { worker, port } of this.#members ?? []) {
      port.close();
      void worker.terminate();
    }
    [this.#members, this.#current, this.#sent] = [undefined, undefined, []];
  }
}
