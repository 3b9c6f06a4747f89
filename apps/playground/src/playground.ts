import { EllipsaError } from '@ellipsa/core';
import { enter, withFields } from './model/edit.js';
import { FIRST_EXAMPLE } from './model/examples.js';
import { locate, type Complaint } from './model/fault.js';
import { readLink, writeLink } from './model/link.js';
import { MOST_HANDLES, readOutline, writeOutline } from './model/outline.js';
import { writeProblemFile } from './model/problem-file.js';
import { problemOf, type ProblemData } from './model/problem.js';
import type { FieldName, Sheet } from './model/sheet.js';
import { SolverClient } from './solver/client.js';
import type { ExportKind, View } from './solver/messages.js';
import { find } from './ui/dom.js';
import { Form } from './ui/form.js';
import { copyAddress, download, notify } from './ui/outbox.js';
import { Plot } from './ui/plot.js';
import { Report } from './ui/report.js';

/** How an edit is answered: at once, by a draft and then in full, or after a pause in the typing. */
type Pace = 'now' | 'live' | 'typed';

const PAUSE = { live: 200, typed: 300 };
const CHOSEN: readonly FieldName[] = ['boundary', 'view', 'axis'];

/** Holds the sheet, and passes each change of it to the form, the solver, the picture and the address bar. */
export class Playground {
  #sheet: Sheet = FIRST_EXAMPLE.sheet;
  #timer?: ReturnType<typeof setTimeout>;
  readonly #report = new Report();

  readonly #form = new Form({
    field: (name, text) => {
      const sheet = enter(this.#sheet, name, text);
      if (name === 'example' || name === 'domain') this.#replace(sheet);
      else this.#edit(sheet, name === 'slice' ? 'live' : CHOSEN.includes(name) ? 'now' : 'typed');
    },
    parameters: (parameters, live) => this.#edit({ ...this.#sheet, parameters }, live ? 'live' : 'typed'),
  });

  readonly #plot: Plot = new Plot(
    (vertices, live) =>
      this.#edit(withFields(this.#sheet, { points: writeOutline(vertices) }), live ? 'live' : 'now'),
    (point) => this.#solver.read(point),
  );

  readonly #solver: SolverClient = new SolverClient({
    progress: (progress) => this.#report.progress(progress),
    solved: (result, settled) => {
      this.#form.blame();
      this.#plot.show(result.picture);
      this.#report.solved(result, settled);
    },
    refused: (complaint, settled) => this.#refuse(complaint, settled),
    reading: (reading) => this.#plot.probe.show(reading),
    file: download,
    trouble: notify,
  });

  start(): void {
    const onClick = (selector: string, act: (button: HTMLElement) => void): void =>
      document
        .querySelectorAll<HTMLElement>(selector)
        .forEach((button) => button.addEventListener('click', () => act(button)));
    onClick('#share', () => this.#share());
    onClick('#reset', () => this.#reset());
    onClick('#stop', () => this.#stop());
    onClick('#trace', () => this.#trace());
    onClick('#problem-file', () => this.#downloadProblem());
    onClick('[data-export]', ({ dataset }) => this.#solver.export(dataset.export as ExportKind, this.#view));
    addEventListener('popstate', () => this.#openAddress());
    this.#openAddress();
  }

  get #view(): View {
    const { view, axis, slice } = this.#sheet.fields;
    return { kind: view, axis: 'xyz'.indexOf(axis), slice: Number(slice) };
  }

  #openAddress(): void {
    const linked = location.hash ? readLink(location.hash.slice(1)) : FIRST_EXAMPLE.sheet;
    find('#link-refusal').textContent =
      'refusal' in linked ? `${linked.refusal} Here is an example instead.` : '';
    clearTimeout(this.#timer);
    this.#show('refusal' in linked ? FIRST_EXAMPLE.sheet : linked);
    this.#plot.clear();
    this.#solve(false);
  }

  /** For a change that discards typed text. The browser's Back button brings it back. */
  #replace(sheet: Sheet): void {
    this.#writeAddress();
    history.pushState(null, '');
    this.#show(sheet);
    this.#plot.clear();
    this.#edit(sheet, 'now');
  }

  #edit(sheet: Sheet, pace: Pace): void {
    this.#show(sheet);
    find('#link-refusal').textContent = '';
    clearTimeout(this.#timer);
    const finish = (): void => {
      this.#writeAddress();
      this.#solve(false);
    };
    if (pace === 'now') return finish();
    if (pace === 'live') this.#solve(true);
    else this.#solver.stop();
    this.#timer = setTimeout(finish, PAUSE[pace]);
  }

  #show(sheet: Sheet): void {
    const { domain, points } = (this.#sheet = sheet).fields;
    const vertices = domain === 'points' ? readOutline(points) : [];
    this.#form.show(sheet);
    this.#plot.showHandles(vertices.length > MOST_HANDLES ? [] : vertices);
    this.#report.wait();
  }

  #solve(draft: boolean): void {
    const problem = this.#problem();
    if (problem) this.#solver.solve(problem, this.#view, draft);
  }

  #problem(): ProblemData | undefined {
    try {
      return problemOf(this.#sheet);
    } catch (error) {
      if (!(error instanceof EllipsaError)) throw error;
      this.#solver.stop();
      this.#refuse(error, true);
    }
  }

  #refuse(complaint: Complaint, settled: boolean): void {
    this.#form.blame(locate(complaint, this.#sheet));
    this.#plot.show();
    this.#report.failed('refused', complaint.reason, settled);
  }

  #reset(): void {
    this.#replace(enter(this.#sheet, 'example', this.#sheet.fields.example));
    find('#example').focus();
  }

  #stop(): void {
    clearTimeout(this.#timer);
    this.#solver.stop();
    this.#plot.show();
    this.#report.failed('stopped', 'Stopped. Change anything to solve again.', true);
  }

  #trace(): void {
    const vertices = this.#plot.trace();
    if (!vertices) return notify('There is no outline to reshape yet.');
    this.#replace(withFields(enter(this.#sheet, 'domain', 'points'), { points: writeOutline(vertices) }));
    document.querySelector<HTMLElement>('.handle')?.focus();
  }

  #downloadProblem(): void {
    const problem = this.#problem();
    if (problem)
      download('problem.yaml', new Blob([writeProblemFile(problem)], { type: 'application/yaml' }));
  }

  #share(): void {
    if (this.#writeAddress()) void copyAddress();
    else notify('This problem is too long for a link. Download the problem file instead.');
  }

  /** Whether the address now holds the sheet. */
  #writeAddress(): boolean {
    const fragment = writeLink(this.#sheet);
    const fits = !('refusal' in readLink(fragment));
    history.replaceState(null, '', fits ? `#${fragment}` : '#');
    return fits;
  }
}
