import type { Point, Progress } from '@ellipsa/core';
import type { Complaint } from '../model/fault.js';
import type { ProblemData } from '../model/problem.js';
import type { ExportKind, Reading, Reply, Request, Result, View } from './messages.js';
import { Scheduler, type Task } from './scheduler.js';
import SolverWorker from './worker.js?worker&inline';

/** `settled` means that no other outcome is on its way. */
export interface Listener {
  progress(progress: Progress): void;
  solved(result: Result, settled: boolean): void;
  refused(complaint: Complaint, settled: boolean): void;
  reading(reading: Reading): void;
  file(name: string, file: Blob): void;
  trouble(message: string): void;
}

interface Job extends Task {
  readonly problem: ProblemData;
  readonly view: View;
}

/** The page's side of the worker. */
export class SolverClient {
  readonly #listener: Listener;
  readonly #scheduler: Scheduler<Job>;
  #worker?: Worker;

  constructor(listener: Listener) {
    this.#listener = listener;
    this.#scheduler = new Scheduler<Job>({
      start: ({ problem, view, draft }) => this.#send({ type: 'solve', problem, view, draft }),
      cancel: () => this.#send({ type: 'cancel' }),
      reset: () => this.#dropWorker(),
    });
  }

  solve(problem: ProblemData, view: View, draft: boolean): void {
    this.#scheduler.submit({ key: JSON.stringify(problem), problem, view, draft });
  }

  stop(): void {
    this.#scheduler.submit();
  }

  read(point: Point): void {
    this.#send({ type: 'read', point });
  }

  export(kind: ExportKind, view: View): void {
    this.#send({ type: 'export', kind, view });
  }

  #send(request: Request): void {
    if (!this.#worker) {
      this.#worker = new SolverWorker();
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
      this.#worker.onerror = ({ message = 'It could not start.' }) => {
        this.#dropWorker();
        this.#receive({ type: 'refused', complaint: { reason: `The solver failed. ${message}`, path: [] } });
      };
    }
    this.#worker.postMessage(request);
  }

  #dropWorker(): void {
    if (!this.#worker) return;
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
    this.#worker = undefined;
  }

  #receive(reply: Reply): void {
    const listener = this.#listener;
    if (reply.type === 'progress') return listener.progress(reply.progress);
    if (reply.type === 'reading') return listener.reading(reply.reading);
    if (reply.type === 'file') return listener.file(reply.name, reply.file);
    if (reply.type === 'trouble') return listener.trouble(reply.message);
    const job = this.#scheduler.finish();
    if (!job) return;
    const settled = !job.draft && !this.#scheduler.busy;
    if (reply.type === 'solved') listener.solved(reply.result, settled);
    else if (reply.type === 'refused') listener.refused(reply.complaint, settled);
  }
}
