import type { Ranges } from '@ellipsa/core';
import { postorder, type Node } from './graph.js';
import { OPERATIONS, type Operation } from './operations.js';

/** Bounds on a node's values, and roughly the degree of a polynomial that shows its shape. */
interface Profile {
  readonly low: number;
  readonly high: number;
  readonly degree: number;
  /** Whether it is a polynomial of at most that degree. */
  readonly polynomial: boolean;
}

type Bounds = Pick<Profile, 'low' | 'high'>;

const UNKNOWN = { low: -Infinity, high: Infinity };

/**
 * Interval arithmetic. Variables without a range count as constants whose value is not known. `known` is the
 * highest finite degree of any part.
 */
export function profileOf(
  root: Node,
  ranges: Ranges,
): Omit<Profile, keyof Bounds> & { readonly known: number } {
  const profiles = new Map<Node, Profile>();
  const of = (node: Node): Profile => {
    if (node.kind === 'constant') return { low: node.value, high: node.value, degree: 0, polynomial: true };
    if (node.kind !== 'variable') return profiles.get(node) as Profile;
    const range = Object.hasOwn(ranges, node.name) ? ranges[node.name] : undefined;
    return profile(range ? between(range[0], range[1]) : UNKNOWN, range ? 1 : 0, true);
  };
  for (const node of postorder([root])) {
    if (node.kind === 'constant' || node.kind === 'variable') continue;
    const [first, second] = node.operands;
    const a = of(first);
    profiles.set(
      node,
      second ? binary(node.kind, a, first === second ? a : of(second)) : unary(node.kind, a),
    );
  }
  let known = 0;
  for (const { degree } of [of(root), ...profiles.values()])
    if (degree > known && degree < Infinity) known = degree;
  const { degree, polynomial } = of(root);
  return { degree, polynomial, known };
}

function binary(operation: Operation, a: Profile, b: Profile): Profile {
  const polynomial = a.polynomial && b.polynomial;
  const apply = OPERATIONS[operation];
  const corners = (): Bounds =>
    between(apply(a.low, b.low), apply(a.low, b.high), apply(a.high, b.low), apply(a.high, b.high));
  switch (operation) {
    case 'add':
    case 'subtract':
      return profile(corners(), Math.max(a.degree, b.degree), polynomial);
    case 'multiply':
      return a === b ? power(a, 2) : profile(corners(), a.degree + b.degree, polynomial);
    case 'divide':
      return binary('multiply', a, power(b, -1));
    case 'pow':
      return b.low === b.high ? power(a, b.low) : unary('exp', binary('multiply', b, unary('log', a)));
    default:
      return profile(UNKNOWN, a.degree || b.degree ? Infinity : 0, false);
  }
}

function power(a: Profile, exponent: number): Profile {
  const ends = [a.low ** exponent, a.high ** exponent];
  if (Number.isInteger(exponent) && exponent >= 0) {
    const bounds = a.low < 0 && a.high > 0 ? between(...ends, 0) : between(...ends);
    return profile(bounds, a.degree * exponent, a.polynomial);
  }
  const bounds = a.low > 0 || a.high < 0 ? between(...ends) : UNKNOWN;
  return composed(a, bounds, nearness(a) * Math.sqrt(Math.abs(exponent)));
}

function unary(operation: Operation, a: Profile): Profile {
  const ends = (): number[] => [a.low, a.high].map((x) => OPERATIONS[operation](x, NaN));
  const span = a.high - a.low;
  switch (operation) {
    case 'negate':
      return { ...a, low: -a.high, high: -a.low };
    case 'sin':
    case 'cos':
      return composed(a, { low: -1, high: 1 }, span / 4);
    case 'exp':
      // Nothing is left of a peak that lies far outside the range.
      if (a.high < -750) return { low: 0, high: 0, degree: 0, polynomial: false };
      return composed(a, between(...ends()), Math.sqrt(span) / 2);
    case 'expm1':
    case 'sinh':
      return composed(a, between(...ends()), Math.sqrt(span) / 2);
    case 'cosh':
      return composed(a, between(...ends(), 1), Math.sqrt(span) / 2);
    case 'sqrt':
      return power(a, 0.5);
    case 'log':
      return composed(a, between(...ends()), nearness(a));
    default:
      return composed(a, UNKNOWN, Infinity);
  }
}

/** A function that has about `turns` features over the range of its argument. */
function composed(a: Profile, bounds: Bounds, turns: number): Profile {
  return profile(bounds, a.degree && (a.degree * (1 + turns) || Infinity), !a.degree);
}

/** How sharp a singularity at 0 looks from this range. A very sharp one is as good as rough. */
function nearness({ low, high }: Profile): number {
  const ratio = low > 0 || high < 0 ? Math.max(high / low, low / high) : Infinity;
  return ratio < 400 ? Math.sqrt(ratio) : Infinity;
}

function between(...values: number[]): Bounds {
  const low = Math.min(...values);
  return Number.isNaN(low) ? UNKNOWN : { low, high: Math.max(...values) };
}

function profile({ low, high }: Bounds, degree: number, polynomial: boolean): Profile {
  return { low, high, degree, polynomial };
}
