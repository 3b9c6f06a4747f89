import type { Node } from '../algebra/graph.js';
import { recipeFor, type Loop } from './loops.js';

/** Points evaluated together: few enough that the intermediate results stay in the first-level cache. */
const BLOCK = 512;
/** Shared by all programs, since one never runs inside another. */
const SCRATCH_LENGTH = 64 * BLOCK;
let sharedScratch: Float64Array | undefined;

/** Places are indices into the program's whole arrays, or `~r` for register r of the scratch memory. */
interface Instruction {
  readonly loop: Loop;
  readonly target: number;
  readonly first: number;
  readonly second: number;
  readonly constant: number;
}

/** Operations in order, run block by block. Only the `outputs` are stored whole. */
export class Program {
  /** The nodes that it reads and does not compute. */
  readonly inputs: Node[] = [];
  private readonly instructions: Instruction[] = [];
  private registers = 0;

  /** `order` lists the nodes to compute, each after its operands. Constants and variables are passed over. */
  constructor(
    order: readonly Node[],
    private readonly outputs: readonly Node[],
  ) {
    const lastReader = new Map<Node, Node>();
    for (const node of order) for (const operand of node.operands) lastReader.set(operand, node);
    const places = new Map(outputs.map((node, index) => [node, index]));
    const placeOf = (node: Node): number => {
      let place = places.get(node);
      if (place === undefined) places.set(node, (place = outputs.length + this.inputs.push(node) - 1));
      return place;
    };

    const free: number[] = [];
    for (const node of order) {
      if (node.kind === 'constant' || node.kind === 'variable') continue;
      const { loop, inputs, constant } = recipeFor(node.kind, node.operands);
      const [a, b = a] = inputs;
      const [first, second] = [placeOf(a), placeOf(b)];
      if (first < 0 && lastReader.get(a) === node) free.push(first);
      if (second < 0 && second !== first && lastReader.get(b) === node) free.push(second);
      const target = places.get(node) ?? free.pop() ?? ~this.registers++;
      places.set(node, target);
      this.instructions.push({ loop, target, first, second, constant });
    }
  }

  /** A new array for each output, given `count` values for each input. */
  run(count: number, inputs: readonly Float64Array[]): Float64Array[] {
    const results = this.outputs.map(() => new Float64Array(count));
    const arrays = (results as Float64Array[]).concat(inputs);
    const block = Math.max(16, Math.min(BLOCK, Math.floor(SCRATCH_LENGTH / this.registers)));
    const scratch =
      block * this.registers > SCRATCH_LENGTH
        ? new Float64Array(block * this.registers)
        : (sharedScratch ??= new Float64Array(SCRATCH_LENGTH));
    for (let start = 0; start < count; start += block) {
      const length = Math.min(block, count - start);
      for (const { loop, target, first, second, constant } of this.instructions) {
        // prettier-ignore
        loop(
          length,
          target < 0 ? scratch : arrays[target], target < 0 ? ~target * block : start,
          first < 0 ? scratch : arrays[first], first < 0 ? ~first * block : start,
          second < 0 ? scratch : arrays[second], second < 0 ? ~second * block : start,
          constant,
        );
      }
    }
    return results;
  }
}
