import type { Progress, Status } from '@ellipsa/core';
import type { Result } from '../solver/messages.js';
import { create, find } from './dom.js';
import { formatDuration, formatEstimate } from './format.js';

/** A solve that ends sooner than this never shows as running, so that nothing flickers. */
const PATIENCE = 400;

const LABELS: Record<State, string> = {
  converged: 'Converged',
  unresolved: 'Tolerance missed',
  diverged: 'Diverged',
  draft: 'Preview',
  running: 'Solving…',
  stopped: 'Stopped',
  refused: 'Not solved',
};

type State = Status | 'draft' | 'running' | 'stopped' | 'refused';

/** The status of the solve, its figures and its warnings. */
export class Report {
  readonly #panel = find('#report');
  #timer?: ReturnType<typeof setTimeout>;

  /** The figures on show no longer belong to what is entered. */
  wait(): void {
    this.#settle(false, false);
  }

  progress({ degree, unknowns, errorEstimate }: Progress): void {
    if (find('#status').dataset.state !== 'running') return;
    this.#figures(String(degree), String(unknowns), errorEstimate && formatEstimate(errorEstimate));
  }

  solved(result: Result, settled: boolean): void {
    const { status, draft, degree, unknowns, errorEstimate, milliseconds, warnings } = result;
    const diverged = status === 'diverged';
    this.#state(draft && !diverged ? 'draft' : status, diverged ? 'No solution was found.' : '', warnings);
    this.#figures(
      String(degree),
      String(unknowns),
      formatEstimate(errorEstimate),
      formatDuration(milliseconds),
    );
    this.#settle(settled, settled && !diverged);
  }

  failed(state: 'refused' | 'stopped', reason: string, settled: boolean): void {
    this.#state(state, reason);
    this.#figures();
    this.#settle(settled, false);
  }

  #settle(settled: boolean, exportable: boolean): void {
    this.#panel.ariaBusy = String(!settled);
    for (const button of document.querySelectorAll<HTMLButtonElement>('[data-export]')) {
      button.disabled = !exportable;
    }
    if (settled) return;
    this.#timer ??= setTimeout(() => {
      this.#state('running', '');
      this.#figures();
    }, PATIENCE);
  }

  #state(state: State, banner: string, warnings: readonly string[] = []): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const status = find('#status');
    status.textContent = LABELS[state];
    status.dataset.state = state;
    find('#stop').hidden = state !== 'running';
    find('#banner').textContent = banner;
    find('#warnings').replaceChildren(...warnings.map((warning) => create('li', {}, warning)));
  }

  #figures(...texts: (string | 0 | undefined)[]): void {
    this.#panel.querySelectorAll('dd').forEach((cell, k) => (cell.textContent = texts[k] || '–'));
  }
}
