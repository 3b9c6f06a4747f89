import type { Node } from '../algebra/graph.js';
import { OPERATIONS, type Operation } from '../algebra/operations.js';

/** y[k + p] = f(a[i + p], b[j + p], c) for p < n. `y` may be the very stretch that `a` or `b` is. */
export type Loop = (
  n: number,
  y: Float64Array,
  k: number,
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  c: number,
) => void;

/** How to compute a node: its loop, the operands that it reads as arrays, and the one taken as `c`. */
export interface Recipe {
  readonly loop: Loop;
  readonly inputs: readonly Node[];
  readonly constant: number;
}

// The common operations are written out, because only a loop of its own lets the engine inline each.
const ON_ARRAYS: Partial<Record<Operation, Loop>> = {
  add(n, y, k, a, i, b, j) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] + b[j + p];
  },
  subtract(n, y, k, a, i, b, j) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] - b[j + p];
  },
  multiply(n, y, k, a, i, b, j) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] * b[j + p];
  },
  divide(n, y, k, a, i, b, j) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] / b[j + p];
  },
  chain(n, y, k, a, i, b, j) {
    for (let p = 0; p < n; p++) {
      const product = a[i + p] * b[j + p];
      y[k + p] = Number.isNaN(product) && (a[i + p] === 0 || b[j + p] === 0) ? 0 : product;
    }
  },
  negate(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = -a[i + p];
  },
  sqrt(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.sqrt(a[i + p]);
  },
  abs(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.abs(a[i + p]);
  },
  exp(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.exp(a[i + p]);
  },
  log(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.log(a[i + p]);
  },
  sin(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.sin(a[i + p]);
  },
  cos(n, y, k, a, i) {
    for (let p = 0; p < n; p++) y[k + p] = Math.cos(a[i + p]);
  },
};

const CONSTANT_SECOND: Partial<Record<Operation, Loop>> = {
  add(n, y, k, a, i, _b, _j, c) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] + c;
  },
  multiply(n, y, k, a, i, _b, _j, c) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] * c;
  },
  divide(n, y, k, a, i, _b, _j, c) {
    for (let p = 0; p < n; p++) y[k + p] = a[i + p] / c;
  },
};

const CONSTANT_FIRST: Partial<Record<Operation, Loop>> = {
  subtract(n, y, k, a, i, _b, _j, c) {
    for (let p = 0; p < n; p++) y[k + p] = c - a[i + p];
  },
  divide(n, y, k, a, i, _b, _j, c) {
    for (let p = 0; p < n; p++) y[k + p] = c / a[i + p];
  },
};

export function recipeFor(operation: Operation, operands: readonly Node[]): Recipe {
  const [first, second] = operands;
  const f: (a: number, b: number) => number = OPERATIONS[operation];
  if (first.kind === 'constant') {
    const general: Loop = (n, y, k, a, i, _b, _j, c) => {
      for (let p = 0; p < n; p++) y[k + p] = f(c, a[i + p]);
    };
    return { loop: CONSTANT_FIRST[operation] ?? general, inputs: [second], constant: first.value };
  }
  if (second?.kind === 'constant') {
    const general: Loop = (n, y, k, a, i, _b, _j, c) => {
      for (let p = 0; p < n; p++) y[k + p] = f(a[i + p], c);
    };
    return { loop: CONSTANT_SECOND[operation] ?? general, inputs: [first], constant: second.value };
  }
  const general: Loop = (n, y, k, a, i, b, j) => {
    for (let p = 0; p < n; p++) y[k + p] = f(a[i + p], b[j + p]);
  };
  return { loop: ON_ARRAYS[operation] ?? general, inputs: operands, constant: 0 };
}
