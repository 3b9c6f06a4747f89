import type { Graph, Node } from './graph.js';
import type { Operation } from './operations.js';

/** A function or operator as users write it. */
export interface Builtin {
  readonly arity: number;
  /** Whether it takes more arguments too. */
  readonly variadic?: boolean;
  /** What to tell a user who gives too many. */
  readonly advice?: string;
  build(graph: Graph, operands: readonly Node[]): Node;
}

function direct(operation: Operation, arity: number): Builtin {
  return { arity, build: (graph, [a, b]) => graph.apply(operation, a, b) };
}

function reciprocal(operation: Operation): Builtin {
  return { arity: 1, build: (graph, [a]) => graph.apply('divide', 1, graph.apply(operation, a)) };
}

function folded(operation: Operation): Builtin {
  return {
    arity: 2,
    variadic: true,
    build: (graph, operands) => operands.reduce((a, b) => graph.apply(operation, a, b)),
  };
}

export const OPERATORS = {
  add: direct('add', 2),
  subtract: direct('subtract', 2),
  multiply: direct('multiply', 2),
  divide: direct('divide', 2),
  power: direct('pow', 2),
  negate: direct('negate', 1),
  root: direct('sqrt', 1),
};

// prettier-ignore
const UNARY: readonly Operation[] = [
  'sin', 'cos', 'tan', 'asin', 'acos', 'sinh', 'cosh', 'tanh', 'asinh', 'acosh', 'atanh',
  'exp', 'expm1', 'log10', 'log2', 'log1p', 'sqrt', 'cbrt',
  'abs', 'sign', 'floor', 'ceil', 'round', 'step', 'erf', 'erfc', 'j0', 'j1',
];

const FUNCTIONS = new Map<string, Builtin>([
  ...UNARY.map((name) => [name, direct(name, 1)] as const),
  ['log', { ...direct('log', 1), advice: 'For another base, write log(x)/log(base).' }],
  ['atan', { ...direct('atan', 1), advice: 'For the angle of a point, write atan2(y, x).' }],
  ['atan2', direct('atan2', 2)],
  ['pow', OPERATORS.power],
  ['sec', reciprocal('cos')],
  ['csc', reciprocal('sin')],
  ['cot', reciprocal('tan')],
  ['sech', reciprocal('cosh')],
  ['csch', reciprocal('sinh')],
  ['coth', reciprocal('tanh')],
  ['min', folded('min')],
  ['max', folded('max')],
  ['hypot', folded('hypot')],
  [
    'mod',
    {
      arity: 2,
      build: (graph, [a, b]) =>
        graph.apply(
          'subtract',
          a,
          graph.apply('multiply', b, graph.apply('floor', graph.apply('divide', a, b))),
        ),
    },
  ],
]);

const ALIASES = new Map([
  ['ln', 'log'],
  ['fabs', 'abs'],
  ['sgn', 'sign'],
  ['power', 'pow'],
  ['heaviside', 'step'],
  ['minimum', 'min'],
  ['maximum', 'max'],
  ['besselj0', 'j0'],
  ['besselj1', 'j1'],
]);

export const FUNCTION_NAMES: readonly string[] = [...FUNCTIONS.keys()].sort();

/** In any case, and by its other usual names: `Sin`, `ln`, `arctan`, `arsinh`. */
export function findFunction(name: string): Builtin | undefined {
  const lower = name.toLowerCase();
  return FUNCTIONS.get(
    ALIASES.get(lower) ?? (lower.startsWith('ar') ? lower.replace(/^arc?(?=sin|cos|tan)/, 'a') : lower),
  );
}
