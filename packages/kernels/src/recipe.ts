import { compileScript, inOrder, isKnown, type Script, type Term } from './script.js';
import type { Measure, Sheet } from './sheet.js';

/** Stores terms in the planes of a sheet, and gives the measures of others. It serves any sheet. */
export type Recipe = (sheet: Sheet) => Measure[];

export interface Wanted {
  readonly stored?: ReadonlyMap<number, Term>;
  readonly measured?: readonly Term[];
  /** Where each variable lies, and any other term that is at hand. */
  planeOf(term: Term): number | undefined;
  /** Planes that may be overwritten. */
  readonly spare?: readonly number[];
}

/**
 * Scripts, and between them a loop in JavaScript for each operation that the kernels do not know. Undefined if
 * there are too many of either for the room.
 */
export function compileRecipe(wanted: Wanted): Recipe | undefined {
  const { stored = new Map<number, Term>(), measured = [] } = wanted;
  const spare = [...(wanted.spare ?? [])];
  const computed = new Map<Term, number>();
  const planeOf = (term: Term): number | undefined => computed.get(term) ?? wanted.planeOf(term);
  const steps: ((sheet: Sheet) => void)[] = [];

  for (const term of inOrder([...stored.values(), ...measured], planeOf)) {
    if (isKnown(term)) continue;
    const { compute, operands } = term;
    // The first plane takes the result. The second is free again afterwards.
    const places = operands.map((operand, k) => planeOf(operand) ?? spare[k]);
    const target = spare.shift();
    if (!compute || target === undefined || places.some((place) => place === undefined)) return undefined;
    const prepare = storing(new Map(places.map((place, k) => [place, operands[k]])), [], planeOf);
    if (!prepare) return undefined;
    steps.push((sheet) => {
      prepare(sheet);
      const [y, a, b = a] = sheet.planes([target, ...places]);
      computeEach(compute, y, a, b);
    });
    computed.set(term, target);
  }
  const last = storing(stored, measured, planeOf);
  if (!last || !steps.length) return last;
  return (sheet) => {
    for (const step of steps) step(sheet);
    return last(sheet);
  };
}

function storing(
  stored: ReadonlyMap<number, Term>,
  measured: readonly Term[],
  planeOf: Wanted['planeOf'],
): Recipe | undefined {
  const script: Script | undefined = compileScript(stored, measured, planeOf);
  const targets = [...stored.keys()];
  return (
    script &&
    ((sheet) => {
      sheet.planes(targets);
      return sheet.run(script);
    })
  );
}

function computeEach(
  compute: (a: number, b: number) => number,
  y: Float64Array,
  a: Float64Array,
  b: Float64Array,
): void {
  for (let p = 0; p < y.length; p++) y[p] = compute(a[p], b[p]);
}
