import type { Rows } from './program.js';
import { compileScript, LINE, MOST, REGISTER, type Script, type Term } from './script.js';
import { paddedStride, type Layout, type Routine, type Workspace } from './workspace.js';

/** Of a term over all points. `total` sums its absolute values, so it is finite only if all of them are. */
export interface Measure {
  readonly total: number;
  readonly least: number;
  readonly most: number;
}

const ZERO: Term = { kind: 'constant', operands: [], value: 0 };

/** Planes of one value per point, in a workspace, and the running of scripts on them. */
export class Sheet implements Rows {
  readonly at: number;
  readonly stride: number;
  readonly #places: Record<'script' | 'measures' | 'registers', number>;
  readonly #views: Float64Array[] = [];
  #unused: number;
  #workspace!: Workspace;
  #routine?: Routine;

  /** Each of the `tasks` takes an equal and even share of the points. The workspace needs an operation for each. */
  constructor(
    layout: Layout,
    planes: number,
    readonly count: number,
    readonly tasks: number,
  ) {
    this.stride = paddedStride(count);
    this.at = layout.reserve(planes * this.stride);
    this.#unused = planes;
    this.#places = {
      script: layout.reserve(LINE * (MOST.lines + 1)),
      measures: layout.reserve(3 * MOST.measures * tasks),
      registers: layout.reserveScratch(REGISTER * MOST.registers),
    };
  }

  attach(workspace: Workspace): void {
    this.#workspace = workspace;
  }

  /** The system gives a plane memory only when it is first written. */
  get unusedBytes(): number {
    return 8 * this.stride * this.#unused;
  }

  /** Views of planes, which must be asked for before they are first written. */
  planes(indices: readonly number[]): Float64Array[] {
    const fresh = indices.filter((index) => !this.#views[index]);
    for (const index of fresh) {
      const at = this.at + index * this.stride;
      this.#views[index] = this.#workspace.memory.subarray(at, at + this.count);
    }
    this.#unused -= fresh.length;
    // A first write costs more than most of the work on a plane, so a team shares that too.
    if (fresh.length && this.#workspace.isShared) {
      this.run(compileScript(new Map(fresh.map((index) => [index, ZERO])), [], () => undefined) as Script);
    }
    return indices.map((index) => this.#views[index]);
  }

  /** The results do not depend on how many threads share the work. */
  run(script: Script): Measure[] {
    const { memory } = this.#workspace;
    memory.set(script, this.#places.script);
    (this.#routine ??= this.#compile())();
    const measures: Measure[] = [];
    for (let index = 0; index < script[1]; index++) {
      let total = 0,
        least = Infinity,
        most = -Infinity;
      for (let task = 0; task < this.tasks; task++) {
        const at = this.#places.measures + 3 * (task * MOST.measures + index);
        total += memory[at];
        least = Math.min(least, memory[at + 1]);
        most = Math.max(most, memory[at + 2]);
      }
      measures.push({ total, least, most });
    }
    return measures;
  }

  #compile(): Routine {
    const { script, measures, registers } = this.#places;
    const length = this.count / this.tasks;
    return this.#workspace.compile((program) =>
      program.stage(this.tasks, (task) => {
        const planes = { at: this.at + task * length, stride: this.stride };
        program.script(planes, script, measures + 3 * MOST.measures * task, registers, length);
      }),
    );
  }
}
