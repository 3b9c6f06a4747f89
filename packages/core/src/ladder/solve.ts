import { sphereRule, transformOf } from '@ellipsa/polar';
import { physicalGradient } from '../domain/geometry.js';
import { contract, maxAbs, scaled } from '../numerics/arrays.js';
import { orderFor } from '../numerics/cover.js';
import type { Model } from '../problem/read-problem.js';
import { Solution, type Status } from '../solution/solution.js';
import { climbToTolerance } from './automatic-degree.js';
import { Climb, type Progress, type Rung } from './climb.js';
import { climbToDegree } from './fixed-degree.js';
import { checkBalance } from './floating.js';
import { warningsFor } from './warnings.js';

/** The paper's ladder: solve at a low degree, and carry the solution up. */
export async function solveModel(model: Model, onProgress?: (progress: Progress) => void): Promise<Solution> {
  const { domain, method, tolerance } = model;
  const climb = new Climb(model, onProgress);
  const outcome = await (method.degree === undefined
    ? climbToTolerance(climb)
    : climbToDegree(climb, method.degree));
  const { rung } = outcome;
  const fromBoundary = rung.converged ? boundaryShare(model, rung, outcome.error) : 0;
  const errorEstimate = Math.max(outcome.error, fromBoundary, rung.excursion || 0);
  if (rung.floating && rung.converged) {
    // Data that balance on the true outline need not on one that is fitted to its points.
    const fromFit = ((domain.fitDistance ?? 0) * domain.extent) / domain.measure;
    const slack = Math.max(tolerance, 10 * errorEstimate, 4 * fromFit, 1e-12);
    checkBalance(rung.floating.balance, slack, model.boundaryName);
  }
  // With a fixed degree and no tolerance, only the algebraic system has to be solved.
  const binding = method.degree === undefined || model.toleranceGiven;
  const met = binding ? errorEstimate <= tolerance : rung.excursion <= 10 * outcome.error;
  const status: Status = !rung.converged ? 'diverged' : met ? 'converged' : 'unresolved';
  const { history } = climb;
  const { polynomial, coefficients } = rung.floating ?? rung;
  const warnings = [
    ...domain.warnings,
    ...warningsFor(model, { ...outcome, status, errorEstimate, fromBoundary, history }),
  ];
  const report = {
    status,
    degree: rung.degree,
    errorEstimate,
    tolerance,
    basis: method.basisName,
    coefficients,
    history,
    warnings,
  };
  return new Solution(domain, polynomial, report, model.probes);
}

/** A boundary's error oscillates, so about this share of it reaches a nearly singular mode. */
const RESONANT_SHARE = 1 / 500;

/**
 * Moving the boundary by d changes u by about d |grad u| there, or by d over the domain's size if that is more.
 * Close to a resonance or a fold, the change is amplified.
 */
function boundaryShare({ domain }: Model, rung: Rung, otherError: number): number {
  const { polynomial, magnitude, amplification = 1 } = rung;
  const shift = domain.boundaryError * Math.max(1, RESONANT_SHARE * amplification);
  // No polynomial is steeper than its degree squared (Markov), and the factor allows for the map.
  const atMost = (10 * (polynomial.degree + 1) ** 2 * shift) / domain.extent;
  if (!magnitude || atMost <= otherError) return 0;
  const order = orderFor(polynomial.degree);
  const { gradient } = transformOf(polynomial.degree, sphereRule(domain.dimension, order)).derivatives(
    scaled(1 / magnitude, polynomial.coefficients),
  );
  const slopes = physicalGradient(domain.rim(order).inverse, gradient);
  return shift * Math.max(Math.sqrt(maxAbs(contract(slopes, slopes))), 2 / domain.extent);
}
