import { createMachine, type Machine } from './machine.js';
import { OPERATION_WORDS, PRIVATE, Program } from './program.js';

/** Threads that share out the tasks of a stage. */
export interface Team {
  /** How many threads may run at once, the caller's included. */
  readonly size: number;
  /** Returns when every task is done. */
  run(machine: Machine, stage: Stage): void;
}

export interface Stage {
  /** Task i is `machine.run(bounds[i], bounds[i + 1], base, scratch + thread * scratchSize)`. */
  readonly bounds: readonly number[];
  readonly base: number;
  readonly scratch: number;
  readonly scratchSize: number;
}

/** A program, ready to run. */
export interface Routine {
  (): void;
  readonly flops: number;
}

const LINE = 8;
const OPERATION = OPERATION_WORDS / 2;
const wholeLines = (doubles: number): number => Math.ceil(doubles / LINE) * LINE;

/** A stride of an odd number of cache lines, so that rows do not compete for the same cache sets. */
export function paddedStride(doubles: number): number {
  return (Math.ceil(doubles / LINE) | 1) * LINE;
}

/** Hands out the addresses of a workspace before it exists. */
export class Layout {
  size = 0;
  scratchSize = 0;

  reserve(doubles: number): number {
    const at = this.size;
    this.size += wholeLines(doubles);
    return at;
  }

  /** Memory of which each thread has its own. It holds nothing from one task to the next. */
  reserveScratch(doubles: number): number {
    const at = this.scratchSize;
    this.scratchSize += wholeLines(doubles);
    return PRIVATE + at;
  }
}

// Each WebAssembly memory takes gigabytes of address space, so small workspaces are cut from a common slab.
// Nothing is freed by hand: a slab goes when the last workspace in it is collected.
const SLAB = 1 << 21;
/** A whole slab would set off a full garbage collection, which takes a new process longer than a small solve. */
const FIRST_SLAB = SLAB / 4;
let slab: { machine: Machine; size: number; used: number } | undefined;

function place(doubles: number, share: boolean): { machine: Machine; base: number } {
  if (share || doubles > SLAB / 2) return { machine: createMachine(doubles, share), base: 0 };
  if (!slab || slab.used + doubles > slab.size) {
    const size = slab || doubles > FIRST_SLAB ? SLAB : FIRST_SLAB;
    slab = { machine: createMachine(size), size, used: 0 };
  }
  slab.used += doubles;
  return { machine: slab.machine, base: slab.used - doubles };
}

/** Zeroed memory for a layout, and room for programs of `operations` operations in all. */
export class Workspace {
  readonly memory: Float64Array;
  readonly bytes: number;
  readonly #machine: Machine;
  readonly #team?: Team;
  readonly #places: Omit<Stage, 'bounds'>;
  readonly #end: number;
  #free: number;

  constructor(layout: Layout, operations: number, options: { team?: Team; machine?: Machine } = {}) {
    const { size, scratchSize } = layout;
    const data = size + (options.team?.size ?? 1) * scratchSize;
    const doubles = data + wholeLines(operations * OPERATION);
    const { machine, base } = options.machine
      ? { machine: options.machine, base: 0 }
      : place(doubles, options.team !== undefined);
    this.memory = new Float64Array(machine.buffer, 8 * base, size);
    this.bytes = 8 * doubles;
    this.#machine = machine;
    this.#team = machine.shared && options.team;
    this.#places = { base, scratch: base + size, scratchSize };
    this.#free = base + data;
    this.#end = base + doubles;
  }

  /** Whether a team runs its programs. */
  get isShared(): boolean {
    return this.#team !== undefined;
  }

  compile(record: (program: Program) => void): Routine {
    const program = new Program();
    record(program);
    const [machine, team, from] = [this.#machine, this.#team, this.#free];
    const to = from + program.words.length / 2;
    if (to > this.#end) throw new RangeError('The workspace has no room for this program.');
    this.#free = to;
    new Int32Array(machine.buffer, 8 * from, program.words.length).set(program.words);

    const { base, scratch } = this.#places;
    const { flops } = program;
    if (!team) return Object.assign(() => machine.run(from, to, base, scratch), { flops });
    const stages = program.stages.map((starts) => ({
      ...this.#places,
      bounds: starts.map((index) => from + index * OPERATION),
    }));
    return Object.assign(() => stages.forEach((stage) => team.run(machine, stage)), { flops });
  }
}
