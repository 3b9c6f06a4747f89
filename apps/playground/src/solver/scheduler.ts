/** A draft in progress gets this long to finish. Cancelled at once, a steady drag would never show a picture. */
export const DRAFT_GRACE = 600;
/** A worker that has not stopped this long after a cancel is replaced. */
export const STOP_DEADLINE = 2000;

export interface Task {
  /** Tasks with the same key solve the same problem. */
  readonly key: string;
  readonly draft: boolean;
}

/** Does one task at a time. Whoever drives it calls `Scheduler.finish` once for each `start`, unless it is reset. */
export interface Runner<T extends Task> {
  start(task: T): void;
  cancel(): void;
  /** Stops by force. */
  reset(): void;
}

/** Keeps only the newest task waiting, and cancels the one that it makes pointless. */
export class Scheduler<T extends Task> {
  readonly #runner: Runner<T>;
  #running?: { task: T; since: number; cancelled: boolean };
  #waiting?: T;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(runner: Runner<T>) {
    this.#runner = runner;
  }

  get busy(): boolean {
    return this.#running !== undefined;
  }

  /** With no task, it only withdraws the earlier ones. */
  submit(task?: T): void {
    this.#waiting = task;
    const running = this.#running;
    if (!running) return this.#next();
    if (running.cancelled) return;
    clearTimeout(this.#timer);
    if (running.task.key === task?.key) return;
    const grace = task && running.task.draft ? running.since + DRAFT_GRACE - performance.now() : 0;
    const cancel = (): void => {
      running.cancelled = true;
      this.#runner.cancel();
      this.#timer = setTimeout(() => {
        this.#runner.reset();
        this.#next();
      }, STOP_DEADLINE);
    };
    if (grace > 0) this.#timer = setTimeout(cancel, grace);
    else cancel();
  }

  /** Starts the next task, and returns the finished one if its outcome is still wanted. */
  finish(): T | undefined {
    const running = this.#running;
    // A late draft is still nearer to the newest edit than the picture on show.
    const wanted = !running?.cancelled || (running.task.draft && this.#waiting);
    this.#next();
    return wanted ? running?.task : undefined;
  }

  #next(): void {
    clearTimeout(this.#timer);
    const task = this.#waiting;
    this.#waiting = undefined;
    this.#running = task && { task, since: performance.now(), cancelled: false };
    if (task) this.#runner.start(task);
  }
}
