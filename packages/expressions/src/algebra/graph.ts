import { OPERATIONS, type Operation } from './operations.js';

/** A constant, a variable or an operation. Within one graph, equal nodes are the same object. */
export interface Node {
  readonly id: number;
  readonly kind: Operation | 'constant' | 'variable';
  readonly operands: readonly Node[];
  /** A constant's value; NaN for other nodes. */
  readonly value: number;
  /** A variable's name; empty for other nodes. */
  readonly name: string;
  /** An operation on numbers. */
  readonly compute?: (a: number, b: number) => number;
}

/** Whole and half powers up to this become products, which are many times faster than Math.pow. */
const MAX_PRODUCT_POWER = 32;

/** Builds expressions, sharing equal parts and folding constants. Sums and products are never reordered. */
export class Graph {
  private readonly nodes = new Map<string | number, Node>();

  constant(value: number): Node {
    // Adding 0 turns -0 into 0, which a Map takes for the same key.
    return this.intern(value, 'constant', [], value + 0, '');
  }

  variable(name: string): Node {
    return this.intern(name, 'variable', [], NaN, name);
  }

  apply(operation: Operation, first: Node | number, second?: Node | number): Node {
    const a = typeof first === 'number' ? this.constant(first) : first;
    const b = typeof second === 'number' ? this.constant(second) : second;
    if (a.kind === 'constant' && (!b || b.kind === 'constant')) {
      return this.constant(OPERATIONS[operation](a.value, b?.value ?? NaN));
    }
    if (!b) {
      if (operation === 'negate' && a.kind === 'negate') return a.operands[0];
      return this.intern(`${operation} ${a.id}`, operation, [a], NaN, '');
    }
    // One order for operations that commute, with any constant second.
    const commutes = operation === 'add' || operation === 'multiply' || operation === 'chain';
    if (commutes && b.kind !== 'constant' && (a.kind === 'constant' || a.id > b.id)) {
      return this.apply(operation, b, a);
    }
    return (
      this.simplify(operation, a, b) ??
      this.intern(`${operation} ${a.id} ${b.id}`, operation, [a, b], NaN, '')
    );
  }

  /** Zero absorbs, so that a term switched off by a parameter leaves no variable and no singular slope. */
  private simplify(operation: Operation, a: Node, b: Node): Node | undefined {
    switch (operation) {
      case 'add':
        if (a.kind === 'negate') return this.apply('subtract', b, a.operands[0]);
        if (b.kind === 'negate') return this.apply('subtract', a, b.operands[0]);
        return b.value === 0 ? a : undefined;
      case 'subtract':
        if (b.kind === 'constant') return this.apply('add', a, -b.value);
        return a.value === 0 ? this.apply('negate', b) : undefined;
      case 'chain':
        return Number.isFinite(b.value) ? this.apply('multiply', a, b) : undefined;
      case 'multiply':
        if (b.value === -1) return this.apply('negate', a);
        return b.value === 0 ? b : b.value === 1 ? a : undefined;
      case 'divide':
        return a.value === 0 || b.value === 1 ? a : undefined;
      case 'pow':
        if (a.value === Math.E) return this.apply('exp', b);
        return Number.isInteger(2 * b.value) && Math.abs(b.value) <= MAX_PRODUCT_POWER
          ? this.productPower(a, b.value)
          : undefined;
      default:
        return undefined;
    }
  }

  private productPower(base: Node, exponent: number): Node {
    if (exponent < 0) return this.apply('divide', 1, this.productPower(base, -exponent));
    if (exponent === 0) return this.constant(1);
    if (exponent % 1)
      return this.apply('multiply', this.productPower(base, exponent - 0.5), this.apply('sqrt', base));
    if (exponent % 2) return this.apply('multiply', this.productPower(base, exponent - 1), base);
    const half = this.productPower(base, exponent / 2);
    return this.apply('multiply', half, half);
  }

  private intern(
    key: string | number,
    kind: Node['kind'],
    operands: Node[],
    value: number,
    name: string,
  ): Node {
    let node = this.nodes.get(key);
    if (!node) {
      const compute = kind === 'constant' || kind === 'variable' ? undefined : OPERATIONS[kind];
      this.nodes.set(key, (node = { id: this.nodes.size, kind, operands, value, name, compute }));
    }
    return node;
  }
}

/** The nodes under the roots, each after its operands. It leaves out `known` nodes, and never recurses. */
export function postorder(roots: readonly Node[], known?: { has(node: Node): boolean }): Node[] {
  const order: Node[] = [];
  const finished = new Map<Node, boolean>();
  const stack = [...roots];
  while (stack.length) {
    const node = stack[stack.length - 1];
    const state = known?.has(node) ? true : finished.get(node);
    if (state === undefined) {
      finished.set(node, false);
      for (let k = node.operands.length; k--;) stack.push(node.operands[k]);
      continue;
    }
    stack.pop();
    if (state) continue;
    finished.set(node, true);
    order.push(node);
  }
  return order;
}
