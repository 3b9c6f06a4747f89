import type { Node } from './locate.js';
import type { Settled } from './refiner.js';
import type { Segment } from './segment.js';
import type { Judge, Margins, Stability } from './stability.js';

/** A node whose stability is known. */
export interface Judged extends Node, Stability {}

/** Where eigenvalues cross zero while the parameter goes on. */
export interface Crossing extends Node {
  /** The number of negative eigenvalues on either side, if they were counted. */
  readonly before?: number;
  readonly after?: number;
}

/** Crossings within this share of a step from a fold are taken to be the fold's own. */
const NEAR_FOLD = 0.02;

/** The changes of stability between two nodes of a step, other than the one that its fold makes. */
export async function changesIn(
  segment: Segment,
  judge: Judge,
  [from, to]: readonly Judged[],
  fold?: Node,
): Promise<Crossing[]> {
  if (!fold) return crossings(segment, judge, from, to);
  const counted = from.counted && to.counted;
  if (counted ? Math.abs(to.unstable - from.unstable) === 1 : !from.unstable !== !to.unstable) return [];
  const beside = async (s: number): Promise<Judged | undefined> => {
    const node = s > from.s && s < to.s ? await segment.nodeAt(s) : undefined;
    return node && { ...node, ...(await judge.stability(node.point)) };
  };
  const [left = from, right = to] = [await beside(fold.s - NEAR_FOLD), await beside(fold.s + NEAR_FOLD)];
  return [...(await crossings(segment, judge, from, left)), ...(await crossings(segment, judge, right, to))];
}

async function crossings(segment: Segment, judge: Judge, from: Judged, to: Judged): Promise<Crossing[]> {
  const goal = Math.max(segment.refiner.goal / 10, 1e-13);
  const zeroOf = (
    k: number,
    margins: (point: Settled) => Promise<Margins>,
    ends: readonly Node[],
  ): Promise<Node> =>
    segment.zeroOf(ends, async (point) => {
      const { values, errors } = await margins(point);
      return { value: values[k], doubt: errors[k] };
    });
  if (!from.counted || !to.counted) {
    if (!from.unstable === !to.unstable) return [];
    return [await zeroOf(0, (point) => judge.principal(point, goal), [from, to])];
  }

  const count = Math.max(from.unstable, to.unstable);
  const spectra = new Map<Settled, Promise<Margins>>();
  const spectrum = (point: Settled): Promise<Margins> =>
    spectra.get(point) ??
    (spectra.set(point, judge.spectrum(point, count, goal)).get(point) as Promise<Margins>);
  const found: Crossing[] = [];
  const sign = Math.sign(to.unstable - from.unstable);
  for (let before = from.unstable; before !== to.unstable;) {
    const k = sign > 0 ? before : before - 1;
    const known = spectra.size;
    const zero = await zeroOf(k, spectrum, [from, to]);
    // An eigenvalue that equals this one at the last nodes, which lie on both sides of the zero, crosses with it.
    const near = await Promise.all([...spectra.values()].slice(Math.max(known, spectra.size - 2)));
    const isTwin = (other: number): boolean =>
      near.length > 0 &&
      near.every(({ values, errors }) => Math.abs(values[other] - values[k]) <= errors[other] + errors[k]);
    let after = before + sign;
    while (after !== to.unstable && isTwin(sign > 0 ? after : after - 1)) after += sign;
    found.push({ ...zero, before, after });
    before = after;
  }
  return found;
}
