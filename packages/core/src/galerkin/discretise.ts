import { ballRule, nodesOf, type Dimension, type Polynomial } from '@ellipsa/polar';
import { changeOf } from '../basis/change.js';
import { EllipsaError } from '../errors.js';
import type { Rule } from '../interfaces/quadrature.js';
import { dot, product, sumAbs } from '../numerics/arrays.js';
import { orderFor } from '../numerics/cover.js';
import { constantFormula } from '../problem/plain-function.js';
import { readsState, type Terms } from '../problem/read-equation.js';
import { DEGREE_LIMITS } from '../problem/read-method.js';
import type { Model } from '../problem/read-problem.js';
import { BoundaryFlux } from './boundary-flux.js';
import { compiledInterior } from './compiled/compiled-interior.js';
import { GeneralInterior } from './general-interior.js';
import type { Interior } from './interior.js';
import { fastSampler } from './sampler.js';
import { MappedSurface } from './surface.js';
import { System, type SystemParts } from './system.js';
import { tabulatedSampler } from './tabulated-sampler.js';
import { teamFor } from './team.js';
import { TrialSpace } from './trial-space.js';

/**
 * The Galerkin system at the paper's n. A `reference` system checks another: whatever the method, it takes the
 * polar basis and the default rule.
 */
export async function discretise(model: Model, degree: number, reference = false): Promise<System> {
  const { domain, equation, boundary, method, pause } = model;
  const { dimension } = domain;
  if (!reference) checkDegree(degree, dimension);
  await pause();
  const shape = { dimension, degree, vanishing: boundary.essential };
  const space = new TrialSpace(shape, reference ? undefined : await changeOf(method.basis, shape, pause));
  const order = reference ? orderFor(space.polarDegree) : orderOf(model, space);
  let rule: Rule = reference ? ballRule(dimension, order) : method.quadrature.rule(dimension, order);
  if (method.tabulate && !reference && !('points' in rule)) {
    rule = { points: nodesOf(rule).points, weights: nodesOf(rule).weights };
  }
  const team = 'points' in rule ? undefined : teamFor(model, rule);
  const sampler =
    'points' in rule ? tabulatedSampler(space, method.basis, rule.points) : fastSampler(space, rule, team);
  const general = (terms: Terms): Interior => new GeneralInterior(terms, domain, rule, sampler);
  await pause();
  const compiled =
    'points' in rule ? undefined : compiledInterior(model, space, rule, team, () => general(equation));
  const volume = { space, sampler, interior: compiled ?? general(equation) };

  const path = ['boundary', model.boundaryName];
  let liftFlux = 0;
  const surface: MappedSurface = new MappedSurface(domain, space.polarDegree, order, path, (flux) => {
    liftFlux = sumAbs(product(surface.weights, flux));
    return solvePoisson(model, volume, general, surface, flux);
  });
  const { lift, liftSource, flux } = await boundary.discretise(surface);
  return new System({
    ...volume,
    lift,
    liftSource,
    liftFlux,
    flux: flux && new BoundaryFlux(flux, surface, space),
  });
}

function checkDegree(degree: number, dimension: Dimension): void {
  if (Number.isInteger(degree) && degree >= 0 && degree <= DEGREE_LIMITS[dimension]) return;
  throw new EllipsaError(
    'limit',
    `The degree must be a whole number from 0 to ${DEGREE_LIMITS[dimension]}, not ${degree}.`,
  );
}

/** A given order holds as it is for a fixed degree, and as a least order while the degree is being chosen. */
function orderOf({ method }: Model, { degree, polarDegree }: TrialSpace): number {
  const usual = orderFor(polarDegree);
  if (method.degree === undefined) return Math.max(usual, method.order ?? 0);
  return (degree === method.degree && method.order) || usual;
}

/** The paper's auxiliary problem, which takes up a nonzero flux. */
async function solvePoisson(
  { method, pause, equation }: Model,
  volume: SystemParts,
  interiorOf: (terms: Terms) => Interior,
  surface: MappedSurface,
  flux: Float64Array,
): Promise<{ solution: Polynomial; source: number }> {
  const { interior, space } = volume;
  if (equation.A?.some(readsState)) {
    const reason = 'The auxiliary problem needs an A that does not depend on u. Use the default approach.';
    throw new EllipsaError('invalid-value', reason, { path: surface.path });
  }
  const source = -dot(surface.weights, flux) / interior.measure;
  const system = new System({
    ...volume,
    interior: interiorOf({ A: equation.A, f: constantFormula(source) }),
    flux: new BoundaryFlux(
      { value: () => flux, derivative: () => new Float64Array(flux.length) },
      surface,
      space,
    ),
  });
  const options = { tolerance: 1e-14, pause, onStep: (): void => undefined };
  const { coefficients, converged } = await method.solver.solve(
    system,
    new Float64Array(space.size),
    options,
  );
  if (!converged)
    throw new EllipsaError('no-solution', 'The auxiliary problem did not converge.', { path: surface.path });
  return { solution: system.toPolynomial(coefficients), source };
}
