/** A constant, a variable, or an operation on one or two terms. Terms may be shared. */
export interface Term {
  /** "constant", "variable", or the name of an operation. */
  readonly kind: string;
  readonly operands: readonly Term[];
  /** A constant's value. */
  readonly value?: number;
  /** A variable's name. */
  readonly name?: string;
  /** The operation on numbers. It is used only if the kernels know none of that name. */
  readonly compute?: (a: number, b: number) => number;
}

/** What the kernels know, in the order of assembly/script.ts. There, sin and cos are NaN past 1e6. */
export const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  chain: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  min: Math.min,
  max: Math.max,
  negate: (a) => -a,
  abs: Math.abs,
  sqrt: Math.sqrt,
  exp: Math.exp,
  sin: Math.sin,
  cos: Math.cos,
};
const CODES = new Map(Object.keys(OPERATIONS).map((name, index) => [name, index + 1]));

export const MEASURE = 0;
export const CONSTANT = -1;
/** Doubles in a line of a script, and in one register. A register holds a block of 128 points. */
export const [LINE, BLOCK, REGISTER] = [8, 128, 136];
export const MOST = { lines: 511, registers: 48, measures: 12 };

/**
 * Arithmetic on the planes of a sheet. The first line holds the number of lines and of measures. Each other is
 * an operation's code, its target, its two operands, and twice the value of each operand that is a constant.
 * A place is a plane from 0 up, or a register from -2 down.
 */
export type Script = Float64Array;

export function isKnown({ kind }: Term): boolean {
  return CODES.has(kind);
}

/** The terms under the roots, each after its operands, down to those that have a plane. */
export function inOrder(roots: readonly Term[], planeOf: (term: Term) => number | undefined): Term[] {
  const order = new Set<Term>();
  const visit = (term: Term): void => {
    if (order.has(term) || !term.operands.length || planeOf(term) !== undefined) return;
    term.operands.forEach(visit);
    order.add(term);
  };
  roots.forEach(visit);
  return [...order];
}

/**
 * A script that stores terms in planes and measures others, or undefined if it would be too large. Every variable
 * needs a plane, as does every operation that the kernels do not know. A target may be a plane that is read.
 */
export function compileScript(
  stored: ReadonlyMap<number, Term>,
  measured: readonly Term[],
  planeOf: (term: Term) => number | undefined,
): Script | undefined {
  const results = [...stored.values(), ...measured];
  const order = inOrder(results, planeOf);
  const lastReader = new Map<Term, Term | undefined>();
  for (const term of order) for (const operand of term.operands) lastReader.set(operand, term);
  for (const term of results) lastReader.set(term, undefined);
  const read = new Set([...lastReader.keys()].map(planeOf));
  const places = new Map<Term, number>();
  for (const [plane, term] of stored) if (!read.has(plane) && order.includes(term)) places.set(term, plane);
  const placeOf = (term: Term): number => places.get(term) ?? planeOf(term) ?? CONSTANT;

  const words = Array<number>(LINE).fill(0);
  const write = (code: number, target: number, a: Term, b: Term = a): void => {
    const [first, second] = [a.value ?? NaN, b.value ?? NaN];
    words.push(code, target, placeOf(a), placeOf(b), first, first, second, second);
  };
  const free: number[] = [];
  let registers = 0;
  for (const term of order) {
    for (const operand of new Set(term.operands)) {
      if (lastReader.get(operand) === term && placeOf(operand) < CONSTANT) free.push(placeOf(operand));
    }
    if (!places.has(term)) places.set(term, free.pop() ?? -2 - registers++);
    write(CODES.get(term.kind) ?? NaN, placeOf(term), term.operands[0], term.operands[1]);
  }
  measured.forEach((term, index) => write(MEASURE, index, term));
  const copies = [...stored].filter(([plane, term]) => placeOf(term) !== plane);
  for (const [, term] of copies) {
    // A term waits in a register if one of the copies overwrites its plane.
    if (!copies.some(([plane]) => plane === placeOf(term))) continue;
    const register = free.pop() ?? -2 - registers++;
    write(TIMES, register, term, ONE);
    places.set(term, register);
  }
  for (const [plane, term] of copies) write(TIMES, plane, term, ONE);

  [words[0], words[1]] = [words.length / LINE - 1, measured.length];
  const fits = words[0] <= MOST.lines && registers <= MOST.registers && measured.length <= MOST.measures;
  return fits ? Float64Array.from(words) : undefined;
}

const TIMES = 3;
const ONE: Term = { kind: 'constant', operands: [], value: 1 };
