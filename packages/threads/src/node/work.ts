import type * as WorkerThreads from 'node:worker_threads';
import type { Machine, Run } from '@ellipsa/kernels';

/** The words of the board on which a stage is posted. */
export const Word = {
  /** Counts the stages. Idle workers wait for it to change. */
  stage: 0,
  unfinished: 1,
  failed: 2,
  threads: 3,
  base: 4,
  scratch: 5,
  scratchSize: 6,
  /** For each thread, the tasks of its share that nobody has taken: the first, plus 2^16 times the end. */
  shares: 16,
  bounds: 80,
} as const;

export interface Briefing {
  readonly board: Int32Array;
  readonly words: typeof Word;
  readonly thread: number;
  /** How often it looks at the board before it sleeps. */
  readonly looks: number;
  /** Brings each machine before its first stage is posted. */
  readonly port: WorkerThreads.MessagePort;
}

/**
 * Takes tasks until none is open: its own share from the front, and then the others' from the back. So a thread
 * meets much the same memory each time, far from where its neighbours write. The stage cannot change while a task
 * that was taken is unfinished.
 */
export function takeTasks(
  board: Int32Array,
  words: typeof Word,
  thread: number,
  currentRun: () => Run,
): void {
  const threads = board[words.threads];
  for (let turn = 0; turn < threads;) {
    const at = words.shares + ((thread + turn) % threads);
    const share = Atomics.load(board, at);
    const first = share & 0xffff,
      end = share >> 16;
    if (first === end) turn++;
    else if (Atomics.compareExchange(board, at, share, turn ? share - 0x10000 : share + 1) === share) {
      const task = words.bounds + (turn ? end - 1 : first);
      const scratch = board[words.scratch] + thread * board[words.scratchSize];
      try {
        currentRun()(board[task], board[task + 1], board[words.base], scratch);
      } catch {
        Atomics.store(board, words.failed, 1);
      }
      if (Atomics.sub(board, words.unfinished, 1) === 1) Atomics.notify(board, words.unfinished);
    }
  }
}

/** A worker's life. It is sent as source text, so that bundlers need no extra file: it may use only its arguments. */
export function work(
  { workerData, receiveMessageOnPort }: typeof WorkerThreads,
  take: typeof takeTasks,
): void {
  const { board, words, thread, looks, port } = workerData as Briefing;
  let run: Run;
  for (let stage = 0; ;) {
    for (let look = 0; look < looks && Atomics.load(board, words.stage) === stage;) look++;
    Atomics.wait(board, words.stage, stage);
    stage = Atomics.load(board, words.stage);
    take(board, words, thread, () => {
      for (let letter; (letter = receiveMessageOnPort(port));) {
        const { module, memory } = letter.message as NonNullable<Machine['shared']>;
        run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as Run;
      }
      return run;
    });
  }
}
