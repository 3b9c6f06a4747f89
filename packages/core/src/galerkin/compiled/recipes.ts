import { compileRecipe, type Recipe, type Term } from '@ellipsa/kernels';
import type { Transform } from '@ellipsa/polar';
import { COORDINATES } from '../../numerics/points.js';
import { constantFormula } from '../../problem/plain-function.js';
import { readsState, STATE } from '../../problem/read-equation.js';
import type { Model } from '../../problem/read-problem.js';
import { ellipticity, metricOf } from './metric.js';
import { add, constant, multiply, partsWithout, subtract, termOf, variable } from './terms.js';

/** All the arithmetic that an equation needs at the nodes. It is the same for every degree. */
export interface Recipes {
  /** Where `geometry` expects the map: the coordinates that are read, the Jacobian, and the oriented weights. */
  readonly points: readonly (number | undefined)[];
  readonly jacobian: readonly (readonly number[])[];
  readonly weight: number;
  /** The planes that `geometry` leaves filled for the others. */
  readonly fixed: readonly number[];
  /**
   * Stores the weights, the tensor and the parts of f without u. It measures two terms that must be positive, the
   * weight first, and then some that must be finite.
   */
  readonly geometry: Recipe;
  /** From u in plane 0, stores weight (gamma u - f). It measures u, and then that. */
  readonly load: Recipe;
  /** From u in plane 0, stores and measures weight (gamma - df/du + shift). */
  reaction(shift: number): Recipe;
}

/** Any further parts without u are computed anew each time. */
const MOST_KEPT = 5;

/** Undefined if A depends on u or f on its gradient, or if a formula is a plain function or very long. */
export function recipesOf({ domain, equation }: Model, planes: Transform['planes']): Recipes | undefined {
  const { A = [constantFormula(1)], gamma = constantFormula(0), f = constantFormula(0) } = equation;
  if (A.some(readsState) || f.variables.some((name) => name !== 'u' && STATE.includes(name)))
    return undefined;
  const terms = [termOf(f), termOf(f, 'u'), termOf(gamma), ...A.map((entry) => termOf(entry))];
  if (!terms.every((term) => term !== undefined)) return undefined;
  const [source, slope, absorption, ...conductivity] = terms;

  const { dimension, orientation } = domain;
  const [weightPlane, ...spare] = planes.spare;
  const named = new Map([['u', 0]]);
  const points = COORDINATES.slice(0, dimension).map((name) => {
    if ([f, gamma, ...A].some(({ variables }) => variables.includes(name)))
      named.set(name, spare.shift() ?? NaN);
    return named.get(name);
  });
  const placed = new Map<Term, number>();
  const planeOf = (term: Term): number | undefined => placed.get(term) ?? named.get(term.name ?? '');
  const inPlane = (plane: number): Term => {
    const term = variable('');
    placed.set(term, plane);
    return term;
  };

  // The map may come by this very transform, through the field's planes. So only its last row lands in those, each
  // entry below the plane that it comes from.
  const room = [...planes.tensor, planes.scalar, ...planes.field];
  const jacobian = points.map((_, i) => room.slice(i * dimension, (i + 1) * dimension));
  const weight = inPlane(weightPlane);
  const metric = metricOf(
    jacobian.map((row) => row.map(inPlane)),
    multiply(weight, constant(orientation)),
    conductivity,
  );
  const kept = partsWithout('u', [source, slope, absorption]).slice(0, MOST_KEPT);
  const keptPlanes = spare.splice(0, kept.length);
  const geometry = compileRecipe({
    stored: new Map([
      [weightPlane, metric.weight],
      ...planes.tensor.map((plane, k) => [plane, metric.tensor[k]] as const),
      ...keptPlanes.map((plane, k) => [plane, kept[k]] as const),
    ]),
    measured: [
      metric.weight,
      ellipticity(conductivity),
      metric.tensor.reduce(add),
      absorption,
      ...(readsState(f) ? [] : [source]),
    ],
    planeOf,
    spare,
  });
  kept.forEach((term, k) => placed.set(term, keptPlanes[k]));

  const u = variable('u');
  const storing = (plane: number, density: Term, ...others: Term[]): Recipe | undefined => {
    const term = multiply(weight, density);
    return compileRecipe({ stored: new Map([[plane, term]]), measured: [...others, term], planeOf, spare });
  };
  const shifted = (shift: number): Recipe | undefined =>
    storing(planes.scalar, add(subtract(absorption, slope), constant(shift)));
  const load = storing(planes.load, subtract(multiply(absorption, u), source), u);
  const plain = shifted(0);
  if (!geometry || !load || !plain || !shifted(1)) return undefined;
  return {
    points,
    jacobian,
    weight: weightPlane,
    fixed: [weightPlane, ...planes.tensor, ...keptPlanes, ...points.filter((plane) => plane !== undefined)],
    geometry,
    load,
    reaction: (shift) => (shift !== 0 && shifted(shift)) || plain,
  };
}
