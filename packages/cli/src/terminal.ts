export const EXIT = { success: 0, fault: 1, badInput: 2, notConverged: 3, interrupted: 130 } as const;

export interface Stream {
  write(text: string): unknown;
  readonly isTTY?: boolean;
  readonly columns?: number;
}

/** In milliseconds. A quick solve shows no progress at all. */
const FIRST_PROGRESS = 300;
const BETWEEN_PROGRESS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** Where a command speaks: results on standard output, everything else on standard error. */
export class Terminal {
  /** The exit status, unless the command throws. */
  status: number = EXIT.success;
  private nextProgress = Date.now() + FIRST_PROGRESS;
  private showsProgress = false;
  private interrupt?: AbortController;
  private readonly onInterrupt = (): void => this.interrupt?.abort();

  constructor(
    private readonly output: Stream,
    private readonly errors: Stream,
  ) {}

  print(text: string): void {
    this.write(this.output, text);
  }

  printJson(value: unknown): void {
    const typedToPlain = (_: string, part: unknown): unknown =>
      part instanceof Float64Array ? Array.from(part) : part;
    this.print(JSON.stringify(value, typedToPlain, 2));
  }

  note(text: string): void {
    this.write(this.errors, text);
  }

  warn(message: string): void {
    this.note(`warning: ${message}`);
  }

  /** One line that the next replaces. It shows on a terminal only, and may be called as often as you like. */
  progress(text: string): void {
    if (!this.errors.isTTY || Date.now() < this.nextProgress) return;
    this.nextProgress = Date.now() + BETWEEN_PROGRESS;
    this.showsProgress = true;
    this.errors.write(CLEAR_LINE + text.slice(0, (this.errors.columns || 80) - 1));
  }

  /**
   * Ctrl-C ends the process at once. A command with something to keep calls this, so that the first Ctrl-C
   * aborts the signal instead.
   */
  catchInterrupt(): AbortSignal {
    if (!this.interrupt) {
      this.interrupt = new AbortController();
      process.once('SIGINT', this.onInterrupt).once('SIGTERM', this.onInterrupt);
    }
    return this.interrupt.signal;
  }

  get interrupted(): boolean {
    return this.interrupt?.signal.aborted ?? false;
  }

  close(): void {
    this.clearProgress();
    process.off('SIGINT', this.onInterrupt).off('SIGTERM', this.onInterrupt);
  }

  private write(stream: Stream, text: string): void {
    this.clearProgress();
    // Messages quote files, whose control characters must not drive the terminal.
    stream.write(`${text.replace(/[^\n\t -~\xa0-\uffff]/g, ' ')}\n`);
  }

  private clearProgress(): void {
    if (this.showsProgress) this.errors.write(CLEAR_LINE);
    this.showsProgress = false;
  }
}
