import type * as WorkerThreads from 'node:worker_threads';
import type { Machine, Run } from '@ellipsa/kernels';

/** The words of the board on which a stage is posted. */
export const Word = {
  /** Tasks that nobody has taken yet, and tasks that are not finished. */
  open: 0,
  unfinished: 1,
  failed: 2,
  tasks: 3,
  base: 4,
  scratch: 5,
  scratchSize: 6,
  bounds: 7,
} as const;

export interface Briefing {
  readonly board: Int32Array;
  readonly words: typeof Word;
  readonly thread: number;
  /** Brings each machine before its first stage is posted. */
  readonly port: WorkerThreads.MessagePort;
}

/** Takes tasks until none is open. The stage cannot change while one that was taken is unfinished. */
export function takeTasks(
  board: Int32Array,
  words: typeof Word,
  thread: number,
  currentRun: () => Run,
): void {
  for (let open; (open = Atomics.load(board, words.open)) > 0;) {
    if (Atomics.compareExchange(board, words.open, open, open - 1) !== open) continue;
    const at = words.bounds + board[words.tasks] - open;
    try {
      currentRun()(
        board[at],
        board[at + 1],
        board[words.base],
        board[words.scratch] + thread * board[words.scratchSize],
      );
    } catch {
      Atomics.store(board, words.failed, 1);
    }
    if (Atomics.sub(board, words.unfinished, 1) === 1) Atomics.notify(board, words.unfinished);
  }
}

/** A worker's life. It is sent as source text, so that bundlers need no extra file: it may use only its arguments. */
export function work(
  { workerData, receiveMessageOnPort }: typeof WorkerThreads,
  take: typeof takeTasks,
): void {
  const { board, words, thread, port } = workerData as Briefing;
  let run: Run;
  for (;;) {
    Atomics.wait(board, words.open, 0);
    take(board, words, thread, () => {
      for (let letter; (letter = receiveMessageOnPort(port));) {
        const { module, memory } = letter.message as NonNullable<Machine['shared']>;
        run = new WebAssembly.Instance(module, { env: { memory } }).exports.run as Run;
      }
      return run;
    });
  }
}
