import type { Rows, Team } from '@ellipsa/kernels';
import { cached } from '../cache.js';
import { nodesOf, type Grid } from '../grid.js';
import type { Field, Points } from '../points.js';
import { modesOf } from '../polynomial.js';
import { keyOf, type PolarRule } from '../rule.js';
import { Plan, type Job } from './plan.js';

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

/**
 * Sum-factorised: O(n^3) in 2D and O(n^4) in 3D. Coefficients are in the polar basis, and those missing from the
 * end count as zero. Every method copies in and out, so results are the caller's own and solves may interleave.
 */
export class Transform {
  readonly count: number;
  readonly bytes: number;
  readonly #plan: Plan;
  readonly #memory: Float64Array;
  #loadedTensor = 0;
  #loadedScalar = 0;
  #bubblesFirst?: Int32Array;

  constructor(
    readonly grid: Grid,
    readonly degree: number,
    team?: Team,
  ) {
    this.#plan = new Plan(grid, degree, team);
    this.#memory = this.#plan.workspace.memory;
    this.count = grid.count;
    this.bytes = this.#plan.workspace.bytes;
  }

  values(coefficients: Float64Array): Float64Array {
    this.#run('values', coefficients);
    return this.#read(0);
  }

  /** Values, and derivatives by the grid's own coordinates. */
  derivatives(coefficients: Float64Array): Field {
    this.#run('derivatives', coefficients);
    const gradient = Array.from({ length: this.grid.dimension }, (_, axis) => this.#read(axis + 1));
    return { values: this.#read(0), gradient };
  }

  /** Values and the Cartesian gradient. */
  field(coefficients: Float64Array): Field {
    const { values, gradient } = this.derivatives(coefficients);
    return { values, gradient: this.grid.toGradient(gradient) };
  }

  /** The transpose of `derivatives`. It applies no weights. */
  derivativesTransposed(values: Float64Array | undefined, derivatives?: Points): Float64Array {
    const { planes } = this.#plan;
    if (values) this.#memory.set(values, planes.at);
    else this.#memory.fill(0, planes.at, planes.at + this.count);
    if (derivatives) this.#writeFromSecond(planes, derivatives);
    this.#plan.routine(derivatives ? 'derivativesTransposed' : 'valuesTransposed')();
    return this.#result();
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
    return this.#operate('apply', coefficients, tensor, reaction);
  }

  /** As `apply`, with an argument and a result that hold the bubbles alone. */
  applyToBubbles(coefficients: Float64Array, tensor: Points, reaction: Float64Array): Float64Array {
    if (!this.#bubblesFirst) {
      const { bubbles, harmonics } = modesOf(this.grid.dimension, this.degree);
      this.#bubblesFirst = new Int32Array(bubbles.length + harmonics.length);
      this.#bubblesFirst.set(bubbles);
      this.#bubblesFirst.set(harmonics, bubbles.length);
      const { slots } = this.#plan.radial;
      for (let i = 0; i < slots.length; i++) this.#bubblesFirst[i] = slots[this.#bubblesFirst[i]];
    }
    return this.#operate('apply', coefficients, tensor, reaction, this.#bubblesFirst, coefficients.length);
  }

  /** The same for Dv . T Du + load v. */
  balance(coefficients: Float64Array, tensor: Points, load: Float64Array): Float64Array {
    return this.#operate('balance', coefficients, tensor, load);
  }

  /** The additions and multiplications in one `apply`. */
  get flops(): number {
    return this.#plan.routine('apply').flops;
  }

  #operate(
    job: Job,
    coefficients: Float64Array,
    tensor: Points,
    scalar: Float64Array,
    slots?: Int32Array,
    size?: number,
  ): Float64Array {
    const [tensorId, scalarId] = [idOf(tensor), idOf(scalar)];
    if (tensorId !== this.#loadedTensor) this.#writeFromSecond(this.#plan.coefficients, tensor);
    if (scalarId !== this.#loadedScalar) this.#memory.set(scalar, this.#plan.coefficients.at);
    this.#loadedTensor = tensorId;
    this.#loadedScalar = scalarId;
    this.#run(job, coefficients, slots);
    return this.#result(slots, size);
  }

  #run(job: Job, coefficients: Float64Array, slots = this.#plan.radial.slots): void {
    const { input } = this.#plan.radial;
    if (coefficients.length > slots.length)
      throw new RangeError(`Too many coefficients for degree ${this.degree}.`);
    const memory = this.#memory;
    for (let i = 0; i < coefficients.length; i++) memory[input + slots[i]] = coefficients[i];
    for (let i = coefficients.length; i < slots.length; i++) memory[input + slots[i]] = 0;
    this.#plan.routine(job)();
  }

  #result(slots = this.#plan.radial.slots, size = slots.length): Float64Array {
    const { output } = this.#plan.radial;
    const memory = this.#memory;
    const result = new Float64Array(size);
    for (let i = 0; i < size; i++) result[i] = memory[output + slots[i]];
    return result;
  }

  #read(plane: number): Float64Array {
    const at = this.#plan.planes.at + plane * this.#plan.planes.stride;
    return this.#memory.slice(at, at + this.count);
  }

  #writeFromSecond({ at, stride }: Rows, arrays: Points): void {
    arrays.forEach((array, i) => this.#memory.set(array, at + (i + 1) * stride));
  }
}
