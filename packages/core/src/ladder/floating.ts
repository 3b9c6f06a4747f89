import { EllipsaError } from '../errors.js';
import type { System } from '../galerkin/system.js';
import { addScaled, dot, sum, sumAbs } from '../numerics/arrays.js';
import { sphereArea } from '../numerics/points.js';

/** The totals that must cancel where the problem fixes u only up to a constant. */
export interface Balance {
  readonly source: number;
  readonly flux: number;
  /** The same totals, with no cancellation. */
  readonly scale: number;
}

export function balanceOf(system: System, coefficients: Float64Array): Balance {
  const { inside, inflow } = system.state(coefficients);
  const { load } = inside.atNodes();
  const { interior, liftSource = 0, liftFlux = 0 } = system.parts;
  const carried = -liftSource * interior.measure;
  return {
    source: -sum(load) - carried,
    flux: (inflow ? sum(inflow.shares) : 0) + carried,
    scale:
      sumAbs(addScaled(load.slice(), -liftSource, interior.weights)) +
      (inflow ? sumAbs(inflow.shares) : 0) +
      liftFlux,
  };
}

export function withZeroMean(system: System, coefficients: Float64Array): Float64Array {
  const { interior, space } = system.parts;
  const { dimension } = space;
  const mean = dot(interior.weights, system.state(coefficients).inside.atNodes().u) / interior.measure;
  const one = { dimension, degree: 0, coefficients: Float64Array.of(Math.sqrt(sphereArea(dimension))) };
  return addScaled(coefficients.slice(), -mean, system.variationFromPolynomial(one));
}

/** Refuses a mismatch that is more than the relative error `slack` can explain. */
export function checkBalance({ source, flux, scale }: Balance, slack: number, boundaryName: string): void {
  if (Math.abs(source + flux) <= slack * scale) return;
  const shown = (value: number): number =>
    Math.abs(value) < 1e-13 * scale ? 0 : Number(value.toPrecision(10));
  throw new EllipsaError(
    'no-solution',
    `The problem has no solution: source and flux do not balance. The integral of f is ${shown(source)} and that ` +
      `of the flux over the boundary is ${shown(flux)}. They must add up to 0, but the mismatch is ` +
      `${Number((source + flux).toPrecision(6))}. Change one of them, or add a term in u: gamma, or a Robin condition.`,
    { path: ['boundary', boundaryName] },
  );
}
