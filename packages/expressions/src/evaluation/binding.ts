import type { BoundFormula, Variables } from '@ellipsa/core';
import { postorder, type Node } from '../algebra/graph.js';
import { Program } from './program.js';

/** Doubles that one binding may keep of parts that every call needs. Past it, they are computed each time. */
const HOISTING_BUDGET = 2 ** 25;
/** The same for costly parts that a later derivative only may need. */
const SHARING_BUDGET = 2 ** 21;

/** Operations whose derivatives use the same costly values again. */
const WORTH_SHARING: ReadonlySet<Node['kind']> = new Set([
  'sin',
  'cos',
  'exp',
  'pow',
  'atan2',
  'sinh',
  'cosh',
]);

/** A formula at fixed points. Whatever depends on the fixed variables alone is computed once, when first needed. */
export class Binding implements BoundFormula {
  private readonly kept = new Map<Node, Float64Array>();
  private readonly programs = new Map<Node, Program>();

  constructor(
    private readonly root: Node,
    private readonly slope: (variable: string) => Node,
    private readonly count: number,
    private readonly fixed: Variables,
  ) {}

  value(varying: Variables = {}): Float64Array {
    return this.evaluate(this.root, varying);
  }

  derivative(variable: string, varying: Variables = {}): Float64Array {
    return this.evaluate(this.slope(variable), varying);
  }

  private evaluate(root: Node, varying: Variables): Float64Array {
    if (root.kind === 'variable') return this.read(root, varying).slice(0, this.count);
    if (!this.kept.has(root) && !this.programs.has(root)) this.prepare(root);
    const program = this.programs.get(root);
    return program ? this.run(program, varying)[0] : this.read(root, varying);
  }

  /** Keeps `root` if it is fixed. Else keeps its largest fixed parts, and writes a program for the rest. */
  private prepare(root: Node): void {
    const { kept, count } = this;
    if (root.kind === 'constant') {
      // Zeros that are never written cost the system no memory.
      kept.set(root, root.value === 0 ? new Float64Array(count) : new Float64Array(count).fill(root.value));
      return;
    }
    const order = postorder([root], kept);
    const varies = new Set<Node>();
    const hoisted = new Set<Node>();
    const fits = (budget: number): boolean => (kept.size + hoisted.size + 1) * count <= budget;
    for (const node of order) {
      const free = node.kind === 'variable' && !Object.hasOwn(this.fixed, node.name);
      if (!free && !node.operands.some((operand) => varies.has(operand))) continue;
      varies.add(node);
      for (const part of node.operands) {
        if (part.operands.length && !varies.has(part) && !kept.has(part) && fits(HOISTING_BUDGET))
          hoisted.add(part);
      }
    }
    if (!varies.has(root)) {
      for (const node of order) if (WORTH_SHARING.has(node.kind) && fits(SHARING_BUDGET)) hoisted.add(node);
      hoisted.add(root);
    }

    if (hoisted.size) {
      const outputs = [...hoisted];
      const program = new Program(varies.size ? postorder(outputs, kept) : order, outputs);
      this.run(program, {}).forEach((values, index) => kept.set(outputs[index], values));
    }
    if (varies.has(root)) this.programs.set(root, new Program(postorder([root], kept), [root]));
  }

  private run(program: Program, varying: Variables): Float64Array[] {
    return program.run(
      this.count,
      program.inputs.map((node) => this.read(node, varying)),
    );
  }

  private read(node: Node, varying: Variables): Float64Array {
    const values =
      this.kept.get(node) ?? (Object.hasOwn(this.fixed, node.name) ? this.fixed : varying)[node.name];
    if (!(values?.length >= this.count))
      throw new RangeError(`The formula needs ${this.count} values of ${node.name}.`);
    return values;
  }
}
