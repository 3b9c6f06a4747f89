import { compileRecipe, type Recipe, type Sheet, type Team } from '@ellipsa/kernels';
import { cached } from '../cache.js';
import { nodesOf, type Grid } from '../grid.js';
import type { Field, Points } from '../points.js';
import { modesOf } from '../polynomial.js';
import { keyOf, type PolarRule } from '../rule.js';
import { Plan, PLANES, type Job, type Planes } from './plan.js';

// Names an array without keeping it alive.
const ids = new WeakMap<object, number>();
let lastId = 0;
function idOf(value: object): number {
  let id = ids.get(value);
  if (!id) ids.set(value, (id = ++lastId));
  return id;
}

/** The transforms between polynomials of one degree and the nodes of one rule. A `team` shares the work in 3D. */
export function transformOf(degree: number, rule: PolarRule, team?: Team): Transform {
  const key = `transform ${degree} ${team ? idOf(team) : 0} ${keyOf(rule)}`;
  return cached(key, () => new Transform(nodesOf(rule), degree, team));
}

let measureValues: Recipe | undefined;

/**
 * Sum-factorised: O(n^3) in 2D and O(n^4) in 3D. Coefficients are in the polar basis, and those missing from the
 * end count as zero. Every method copies in and out, so results are the caller's own and solves may interleave.
 */
export class Transform {
  readonly count: number;
  /** Core computes on it directly, to save the copies. @internal */
  readonly sheet: Sheet;
  /** @internal */
  readonly planes: Planes;
  /** A mark of whoever last wrote each part of the sheet. The spare planes go with the tensor. @internal */
  readonly writers: Record<'field' | 'scalar' | 'tensor', unknown> = { field: 0, scalar: 0, tensor: 0 };
  readonly #plan: Plan;
  readonly #memory: Float64Array;
  #bubblesFirst?: Int32Array;

  constructor(
    readonly grid: Grid,
    readonly degree: number,
    team?: Team,
  ) {
    this.#plan = new Plan(grid, degree, team);
    this.#memory = this.#plan.workspace.memory;
    this.count = grid.count;
    this.sheet = this.#plan.sheet;
    this.planes = PLANES[grid.dimension];
  }

  get bytes(): number {
    return this.#plan.workspace.bytes - this.sheet.unusedBytes;
  }

  values(coefficients: Float64Array): Float64Array {
    return this.sample('values', coefficients)[0].slice();
  }

  /** Values, and derivatives by the grid's own coordinates. */
  derivatives(coefficients: Float64Array): Field {
    const [values, ...gradient] = this.sample('derivatives', coefficients).map((plane) => plane.slice());
    return { values, gradient };
  }

  /** Values and the Cartesian gradient. */
  field(coefficients: Float64Array): Field {
    const [values, ...gradient] = this.sample('derivatives', coefficients);
    return { values: values.slice(), gradient: this.grid.toGradient(gradient) };
  }

  /** The transpose of `derivatives`. It applies no weights. */
  derivativesTransposed(values: Float64Array | undefined, derivatives?: Points): Float64Array {
    const [first, ...rest] = this.#takeField(derivatives ? this.planes.field : [0]);
    if (values) first.set(values);
    else first.fill(0);
    derivatives?.forEach((array, axis) => rest[axis].set(array));
    this.#plan.routine(derivatives ? 'derivativesTransposed' : 'valuesTransposed')();
    return this.#result(this.#plan.radial.slots);
  }

  /** The transpose of `field`. It applies no weights. */
  adjoint(values: Float64Array | undefined, gradient?: Points): Float64Array {
    return this.derivativesTransposed(values, gradient && this.grid.toGradientTransposed(gradient));
  }

  /**
   * For each basis function v, the sum over the nodes of Dv . T Du + reaction u v, where D gives `derivatives`
   * and `tensor` is T's upper triangle, row by row. Neither array may change once it has been passed.
   */
  apply(coefficients: Float64Array, tensor: Points, reaction: Float64Array): Float64Array {
    this.write(tensor, reaction);
    return this.operate('apply', coefficients);
  }

  /** As `apply`, with an argument and a result that hold the bubbles alone. */
  applyToBubbles(coefficients: Float64Array, tensor: Points, reaction: Float64Array): Float64Array {
    this.write(tensor, reaction);
    return this.operate('apply', coefficients, true);
  }

  /** The same for Dv . T Du + load v. */
  balance(coefficients: Float64Array, tensor: Points, load: Float64Array): Float64Array {
    this.write(tensor);
    this.#takeField([this.planes.load])[0].set(load);
    return this.operate('balance', coefficients);
  }

  /** The additions and multiplications in one `apply`. */
  get flops(): number {
    return this.#plan.routine('apply').flops;
  }

  /** The field's planes themselves, which the next transform overwrites. @internal */
  sample(job: 'values' | 'derivatives', coefficients: Float64Array): Float64Array[] {
    const planes = this.#takeField(job === 'values' ? [0] : this.planes.field);
    this.#run(job, coefficients, this.#plan.radial.slots);
    return planes;
  }

  /** max |values|, or NaN if one of them is. @internal */
  largest(coefficients: Float64Array): number {
    this.sample('values', coefficients);
    measureValues ??= compileRecipe({ measured: [{ kind: 'variable', operands: [] }], planeOf: () => 0 });
    const [{ total, least, most }] = (measureValues as Recipe)(this.sheet);
    return Number.isNaN(total) ? NaN : Math.max(-least, most);
  }

  /** Puts an operator's arrays on the sheet, unless they are there. @internal */
  write(tensor: Points, scalar?: Float64Array): void {
    const { writers, sheet, planes } = this;
    if (writers.tensor !== idOf(tensor)) {
      writers.tensor = idOf(tensor);
      sheet.planes(planes.tensor).forEach((plane, k) => plane.set(tensor[k]));
    }
    if (scalar && writers.scalar !== idOf(scalar)) {
      writers.scalar = idOf(scalar);
      sheet.planes([planes.scalar])[0].set(scalar);
    }
  }

  /** `apply` or `balance`, with the arrays that are on the sheet. @internal */
  operate(
    job: 'apply' | 'balance',
    vector: Float64Array,
    onBubbles = false,
    out?: Float64Array,
  ): Float64Array {
    const slots = onBubbles ? (this.#bubblesFirst ??= this.#orderBubblesFirst()) : this.#plan.radial.slots;
    this.#run(job, vector, slots);
    return this.#result(slots, out ?? (onBubbles ? new Float64Array(vector.length) : undefined));
  }

  #orderBubblesFirst(): Int32Array {
    const { bubbles, harmonics } = modesOf(this.grid.dimension, this.degree);
    const { slots } = this.#plan.radial;
    const order = new Int32Array(slots.length);
    order.set(bubbles);
    order.set(harmonics, bubbles.length);
    for (let i = 0; i < slots.length; i++) order[i] = slots[order[i]];
    return order;
  }

  #takeField(planes: readonly number[]): Float64Array[] {
    this.writers.field = 0;
    return this.sheet.planes(planes);
  }

  #run(job: Job, coefficients: Float64Array, slots: Int32Array): void {
    if (coefficients.length > slots.length)
      throw new RangeError(`Too many coefficients for degree ${this.degree}.`);
    scatter(this.#memory, this.#plan.radial.input, slots, coefficients);
    this.#plan.routine(job)();
  }

  #result(slots: Int32Array, out: Float64Array = new Float64Array(slots.length)): Float64Array {
    gather(this.#memory, this.#plan.radial.output, slots, out);
    return out;
  }
}

// These two take four entries at a time, since V8 does not unroll loops.

function scatter(memory: Float64Array, at: number, slots: Int32Array, values: Float64Array): void {
  const count = values.length;
  let i = 0;
  for (const end = count - 3; i < end; i += 4) {
    memory[at + slots[i]] = values[i];
    memory[at + slots[i + 1]] = values[i + 1];
    memory[at + slots[i + 2]] = values[i + 2];
    memory[at + slots[i + 3]] = values[i + 3];
  }
  for (; i < count; i++) memory[at + slots[i]] = values[i];
  for (; i < slots.length; i++) memory[at + slots[i]] = 0;
}

function gather(memory: Float64Array, at: number, slots: Int32Array, out: Float64Array): void {
  let i = 0;
  for (const end = out.length - 3; i < end; i += 4) {
    out[i] = memory[at + slots[i]];
    out[i + 1] = memory[at + slots[i + 1]];
    out[i + 2] = memory[at + slots[i + 2]];
    out[i + 3] = memory[at + slots[i + 3]];
  }
  for (; i < out.length; i++) out[i] = memory[at + slots[i]];
}
