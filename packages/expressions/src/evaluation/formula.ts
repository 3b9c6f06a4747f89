import type { BoundFormula, Formula, Variables } from '@ellipsa/core';
import { profileOf } from '../algebra/bandwidth.js';
import { differentiate } from '../algebra/derivative.js';
import { postorder, type Graph, type Node } from '../algebra/graph.js';
import { Binding } from './binding.js';

/** Core walks terms by recursion, and its kernels have no room for longer formulas anyway. */
const MOST_TERMS = 600;

/** A node as a `Formula`. Its variables come in the order of `available`. */
export function createFormula(graph: Graph, root: Node, available: readonly string[]): Formula {
  const nodes = postorder([root]);
  const used = new Set(nodes.map((node) => node.name));
  const slopes = new Map<string, Node>();
  const slope = (variable: string): Node => {
    let node = slopes.get(variable);
    if (!node) slopes.set(variable, (node = differentiate(graph, root, variable)));
    return node;
  };
  const bind = (count: number, fixed: Variables): BoundFormula => new Binding(root, slope, count, fixed);
  const term = (by?: string): Node => (by ? slope(by) : root);
  return {
    variables: available.filter((name) => used.has(name)),
    exact: true,
    get degree() {
      const { polynomial, degree } = profileOf(
        root,
        Object.fromEntries(available.map((name) => [name, [-1, 1]])),
      );
      return polynomial ? degree : undefined;
    },
    bandwidth(ranges) {
      const { known, degree } = profileOf(root, ranges);
      return { known, complete: degree < Infinity };
    },
    bind: nodes.length <= MOST_TERMS ? Object.assign(bind, { term }) : bind,
  };
}
