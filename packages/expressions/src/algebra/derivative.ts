import { postorder, type Graph, type Node } from './graph.js';

/** The partial derivative of `root` by a variable, as a node of the same graph. */
export function differentiate(graph: Graph, root: Node, variable: string): Node {
  const zero = graph.constant(0);
  const slopes = new Map<Node, Node>();
  for (const node of postorder([root])) {
    const [da = zero, db = zero] = node.operands.map((operand) => slopes.get(operand));
    if (node.kind === 'variable' && node.name === variable) slopes.set(node, graph.constant(1));
    else if (da !== zero || db !== zero) slopes.set(node, chainRule(graph, node, da, db));
  }
  return slopes.get(root) ?? zero;
}

/** The derivative of y = f(a, b), given those of a and b. */
function chainRule(graph: Graph, y: Node, da: Node, db: Node): Node {
  type Term = Node | number;
  const [a, b] = y.operands;
  const plus = (p: Term, q: Term): Node => graph.apply('add', p, q);
  const minus = (p: Term, q: Term): Node => graph.apply('subtract', p, q);
  const times = (p: Term, q: Term): Node => graph.apply('chain', p, q);
  const over = (p: Term, q: Term): Node => graph.apply('divide', p, q);
  const square = (p: Node): Node => graph.apply('multiply', p, p);
  const root = (p: Node): Node => graph.apply('sqrt', p);
  const both = (byA: Term, byB: Term): Node => plus(times(byA, da), times(byB, db));

  switch (y.kind) {
    case 'add':
    case 'subtract':
      return graph.apply(y.kind, da, db);
    case 'multiply':
      return a === b ? times(times(a, da), 2) : both(b, a);
    case 'divide':
      return over(minus(da, times(y, db)), b);
    case 'negate':
      return minus(0, da);
    case 'pow':
      return both(times(b, graph.apply('pow', a, minus(b, 1))), times(y, graph.apply('log', a)));
    case 'atan2': {
      const radius = graph.apply('hypot', a, b);
      return over(minus(times(over(b, radius), da), times(over(a, radius), db)), radius);
    }
    case 'hypot':
      return times(both(a, b), over(1, y));
    case 'min':
    case 'max': {
      const takesA = graph.apply('step', y.kind === 'max' ? minus(a, b) : minus(b, a));
      return both(takesA, minus(1, takesA));
    }
    case 'sqrt':
      return times(over(0.5, y), da);
    case 'cbrt':
      return times(over(1 / 3, square(y)), da);
    case 'exp':
      return times(y, da);
    case 'expm1':
      return times(graph.apply('exp', a), da);
    case 'log':
      return over(da, a);
    case 'log10':
      return over(da, times(a, Math.LN10));
    case 'log2':
      return over(da, times(a, Math.LN2));
    case 'log1p':
      return over(da, plus(a, 1));
    case 'sin':
      return times(graph.apply('cos', a), da);
    case 'cos':
      return minus(0, times(graph.apply('sin', a), da));
    case 'tan':
      return times(plus(square(y), 1), da);
    case 'asin':
    case 'acos':
      return times(over(y.kind === 'asin' ? 1 : -1, root(times(minus(1, a), plus(a, 1)))), da);
    case 'atan':
      return over(da, plus(square(a), 1));
    case 'sinh':
      return times(graph.apply('cosh', a), da);
    case 'cosh':
      return times(graph.apply('sinh', a), da);
    case 'tanh':
      return over(da, square(graph.apply('cosh', a)));
    case 'asinh':
      return over(da, graph.apply('hypot', a, 1));
    case 'acosh':
      return times(over(1, root(times(minus(a, 1), plus(a, 1)))), da);
    case 'atanh':
      return over(da, times(minus(1, a), plus(a, 1)));
    case 'abs':
      return times(graph.apply('sign', a), da);
    case 'erf':
    case 'erfc': {
      const height = (y.kind === 'erf' ? 2 : -2) / Math.sqrt(Math.PI);
      return times(times(graph.apply('exp', minus(0, square(a))), height), da);
    }
    case 'j0':
      return minus(0, times(graph.apply('j1', a), da));
    case 'j1':
      return times(graph.apply('j1Slope', a), da);
    case 'sign':
    case 'floor':
    case 'ceil':
    case 'round':
    case 'step':
      return graph.constant(0);
    case 'chain':
    case 'j1Slope':
    case 'constant':
    case 'variable':
      throw new Error(`A ${y.kind} node has no rule: only first derivatives are taken.`);
  }
}
