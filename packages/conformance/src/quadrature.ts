import type { Dimension, Plugin, Quadrature, ScatteredRule } from '@ellipsa/core';
import { nodesOf } from '@ellipsa/polar';
import { checksOf, ensure, ensureArrays, type Check, type SuiteOptions } from './check.js';
import { dimensionsOf, hostOf } from './host.js';
import { AXES, ensureConvergence } from './known-solution.js';
import { placeOf, pointAt, shown } from './samples.js';

const ORDERS = { 2: [1, 2, 3, 4, 5, 8, 13], 3: [1, 2, 3, 4, 7] };

/** Nodes, exactness and convergence, in each of the rule's dimensions. */
export function quadratureSuite(plugin: Plugin<'quadrature'>, options: SuiteOptions = {}): Check[] {
  const { pipeline, name, service } = hostOf('quadrature', plugin, options);
  return dimensionsOf(service).flatMap((dimension) => {
    const atEachOrder = (verify: (rule: ScatteredRule, order: number) => void) => () =>
      ORDERS[dimension].forEach((order) => verify(nodesAt(service, dimension, order), order));
    const requirements = {
      'has nodes in the closed ball, with positive weights': atEachOrder(checkNodes),
      'is exact to degree 2q - 1': atEachOrder(checkExactness),
      'converges spectrally': () => ensureConvergence(pipeline, dimension, { quadrature: name }),
    };
    return checksOf(plugin, requirements, `${dimension}D`);
  });
}

function nodesAt(quadrature: Quadrature, dimension: Dimension, order: number): ScatteredRule {
  const rule = quadrature.rule(dimension, order);
  const { points, weights } = 'points' in rule ? rule : nodesOf(rule);
  ensureArrays(`The points of the rule of order ${order}`, points, dimension, weights.length);
  return { points, weights };
}

function checkNodes({ points, weights }: ScatteredRule, order: number): void {
  weights.forEach((weight, p) => {
    const node = `At order ${order}, the node ${placeOf(points, p)}`;
    ensure(Math.hypot(...pointAt(points, p)) <= 1 + 1e-14, `${node} is outside the unit ball.`);
    ensure(weight >= 0, `${node} has the weight ${shown(weight)}, which can make the operator indefinite.`);
  });
}

function checkExactness({ points, weights }: ScatteredRule, order: number): void {
  for (const powers of monomials(points.length, 2 * order - 1)) {
    const term = (p: number): number => powers.reduce((all, n, i) => all * points[i][p] ** n, weights[p]);
    const [sum, wanted] = [weights.reduce((total, _, p) => total + term(p), 0), ballIntegral(powers)];
    const size = weights.reduce((total, _, p) => total + Math.abs(term(p)), 0);
    const monomial = powers.map((n, i) => (n ? `${AXES[i]}^${n}` : '')).filter(Boolean);
    ensure(
      Math.abs(sum - wanted) <= 1e-12 * size + 1e-15,
      `The rule of order ${order} integrates ${monomial.join(' ') || 1} to ${shown(sum, 13)}, not ${shown(wanted, 13)}.`,
    );
  }
}

/** The exponents of each monomial up to a total degree. */
function monomials(variables: number, degree: number): number[][] {
  if (!variables) return [[]];
  return Array.from({ length: degree + 1 }, (_, n) =>
    monomials(variables - 1, degree - n).map((rest) => [n, ...rest]),
  ).flat();
}

/** For even powers, raising one from n to n + 2 multiplies the integral by (n + 1) / (d + the new total degree). */
function ballIntegral(powers: readonly number[]): number {
  if (powers.some((n) => n % 2)) return 0;
  let integral = powers.length === 2 ? Math.PI : (4 * Math.PI) / 3;
  let divisor = powers.length;
  for (const power of powers) for (let n = 0; n < power; n += 2) integral *= (n + 1) / (divisor += 2);
  return integral;
}
