import type { Term } from '@ellipsa/kernels';
import type { Formula } from '../../interfaces/formula.js';

/**
 * A formula's arithmetic, or that of its derivative, if its `bind` carries it. It hangs on the function so that a
 * copy of the formula with another `bind` does not inherit it.
 */
export function termOf({ bind }: Formula, by?: string): Term | undefined {
  return (bind as { term?: (by?: string) => Term }).term?.(by);
}

export function constant(value: number): Term {
  return { kind: 'constant', operands: [], value };
}

export function variable(name: string): Term {
  return { kind: 'variable', operands: [], name };
}

export function operation(kind: string, ...operands: Term[]): Term {
  return { kind, operands };
}

export function add(a: Term, b: Term): Term {
  return a.value === 0 ? b : b.value === 0 ? a : operation('add', a, b);
}

export function subtract(a: Term, b: Term): Term {
  return b.value === 0 ? a : operation('subtract', a, b);
}

export function multiply(a: Term, b: Term): Term {
  if (a.value === 0 || b.value === 1) return a;
  return b.value === 0 || a.value === 1 ? b : operation('multiply', a, b);
}

export function divide(a: Term, b: Term): Term {
  return a.value === 0 ? a : operation('divide', a, b);
}

export function dot(a: readonly Term[], b: readonly Term[]): Term {
  return a.map((entry, k) => multiply(entry, b[k])).reduce(add);
}

/** The largest operations under the roots that do not depend on the variable of this name. */
export function partsWithout(name: string, roots: readonly Term[]): Term[] {
  const depends = new Map<Term, boolean>();
  const parts = new Set<Term>();
  const keep = (term: Term): unknown => term.operands.length && !depends.get(term) && parts.add(term);
  const visit = (term: Term): boolean => {
    if (!depends.has(term)) {
      depends.set(term, term.name === name || term.operands.map(visit).includes(true));
      if (depends.get(term)) term.operands.forEach(keep);
    }
    return depends.get(term) === true;
  };
  roots.forEach(visit);
  roots.forEach(keep);
  return [...parts];
}
