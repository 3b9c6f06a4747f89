import type { Basis, Field, Plugin, Points, PolarRule, Polynomial, Space } from '@ellipsa/core';
import { ballRule, differentiate, evaluate, nodesOf, polynomialSize, project } from '@ellipsa/polar';
import { checkAdjoints, checkExpansion, natural } from './basis-change.js';
import { checksOf, ensure, ensureArrays, withoutWrites } from './check.js';
import type { Check, Requirements, SuiteOptions } from './check.js';
import { dimensionsOf, hostOf } from './host.js';
import { AXES, ensureConvergence } from './known-solution.js';
import { dot, largest, placeOf, pointAt, samplePoints, shown, widestGap } from './samples.js';

export interface BasisSuiteOptions extends SuiteOptions {
  /** The highest degree whose functions are checked one by one. Default 10 in 2D and 5 in 3D. */
  readonly degree?: number;
}

/** Span, gradients, orthonormality if declared, adjointness and convergence, in each of the basis's dimensions. */
export function basisSuite(plugin: Plugin<'basis'>, options: BasisSuiteOptions = {}): Check[] {
  const host = hostOf('basis', plugin, { plugins: [options.plugins ?? [], natural] });
  const { pipeline, name, service: basis } = host;
  return dimensionsOf(basis).flatMap((dimension) => {
    const degree = Math.min(options.degree ?? (dimension === 2 ? 10 : 5), basis.maxDegree ?? Infinity);
    const spaces = [false, true].map((vanishing) => ({ dimension, degree, vanishing }));
    const supplied = basis.evaluateVanishing ? spaces : spaces.slice(0, 1);
    const inEach = (list: Space[], verify: (basis: Basis, space: Space) => unknown) => async () => {
      for (const space of list) await verify(basis, space);
    };
    const requirements: Requirements = {
      'is defined on the closed ball': inEach(supplied, checkValues),
      'spans the polynomials of each degree': inEach(supplied, checkSpan),
      'has gradients that match its values': inEach(supplied, checkGradients),
      ...(basis.orthonormal && { 'is orthonormal, as declared': () => checkOrthonormal(basis, spaces[0]) }),
      ...((basis.change || basis.rotation) && { 'has exact adjoints': inEach(spaces, checkAdjoints) }),
      'has the same functions on the fast path': inEach(spaces, (_, space) => checkExpansion(host, space)),
      'converges spectrally': () => ensureConvergence(pipeline, dimension, { basis: name }, basis.maxDegree),
    };
    return checksOf(plugin, requirements, `${dimension}D`);
  });
}

/** One basis function at some points. */
interface Member extends Field {
  readonly label: string;
  /** Its degree as a polynomial. */
  readonly degree: number;
}

function membersOf(basis: Basis, { dimension, degree, vanishing }: Space, points: Points): Member[] {
  const method = vanishing ? 'evaluateVanishing' : 'evaluate';
  return Array.from({ length: degree + 1 }, (_, n) => {
    const fields = basis[method]?.(n, points) ?? [];
    const count = polynomialSize(dimension, n) - polynomialSize(dimension, n - 1);
    const found = `${method}(${n}) gives ${fields.length} functions`;
    ensure(fields.length === count, `${found}, but there are ${count} of exactly that degree.`);
    return fields.map(({ values, gradient }, k) => {
      const label = `${method}(${n})[${k}]`;
      ensureArrays(`${label}.values`, [values], 1, points[0].length);
      ensureArrays(`${label}.gradient`, gradient, dimension, points[0].length);
      return { values, gradient, label, degree: vanishing ? n + 2 : n };
    });
  }).flat();
}

async function checkValues(basis: Basis, space: Space): Promise<void> {
  const points = samplePoints(space.dimension);
  const members = await withoutWrites('evaluate', points, (copy) => membersOf(basis, space, copy));
  for (const { values, gradient, label } of members) {
    values.forEach((value, p) => {
      const place = placeOf(points, p);
      const finite = [value, ...pointAt(gradient, p)].every(Number.isFinite);
      ensure(finite, `${label} or its gradient is not finite at ${place}. Does it divide by zero there?`);
      if (!space.vanishing || Math.hypot(...pointAt(points, p)) < 1 - 1e-14) return;
      ensure(Math.abs(value) <= 1e-9 * largest(values), `${label} is ${shown(value)} at ${place}, not 0.`);
    });
  }
}

/** The functions at the nodes of a rule that integrates their products exactly. */
function onGrid(basis: Basis, space: Space): { members: Member[]; weights: Float64Array } {
  const { points, weights } = nodesOf(ruleFor(space));
  return { members: membersOf(basis, space, points), weights };
}

function ruleFor({ dimension, degree }: Space): PolarRule {
  return ballRule(dimension, degree + 4);
}

/** Each function at the sample points, with the nearest polynomial of its degree. */
function withPolynomials(basis: Basis, space: Space, points: Points): [Member, Polynomial][] {
  const { members } = onGrid(basis, space);
  return membersOf(basis, space, points).map((member, i) => [
    member,
    project(members[i].values, ruleFor(space), member.degree),
  ]);
}

function checkSpan(basis: Basis, space: Space): void {
  const points = samplePoints(space.dimension);
  for (const [{ values, label, degree }, polynomial] of withPolynomials(basis, space, points)) {
    const { gap, at } = widestGap(values, evaluate([polynomial], points)[0]);
    ensure(
      gap < Infinity && gap <= 1e-9 * largest(values),
      `${label} is no polynomial of degree ${degree}: at ${placeOf(points, at)} it is ${shown(gap, 2)} from the nearest.`,
    );
  }
  // Gram-Schmidt: a function of which nothing is left depends on those before it.
  const { members, weights } = onGrid(basis, space);
  const units: Float64Array[] = [];
  for (const { values, label } of members) {
    const rest = values.map((value, p) => value * Math.sqrt(weights[p]));
    const before = Math.sqrt(dot(rest, rest));
    for (const unit of units) {
      const share = dot(unit, rest);
      for (let p = 0; p < rest.length; p++) rest[p] -= share * unit[p];
    }
    const after = Math.sqrt(dot(rest, rest));
    ensure(after > 1e-7 * before, `${label} is a linear combination of the functions before it.`);
    units.push(rest.map((value) => value / after));
  }
}

function checkGradients(basis: Basis, space: Space): void {
  const points = samplePoints(space.dimension);
  for (const [{ values, gradient, label }, polynomial] of withPolynomials(basis, space, points)) {
    const slopes = evaluate(differentiate(polynomial), points);
    const scale = Math.max(largest(values), ...slopes.map(largest));
    slopes.forEach((slope, axis) => {
      const { gap, at } = widestGap(gradient[axis], slope);
      ensure(
        gap <= 1e-8 * scale,
        `At ${placeOf(points, at)}, ${label} gives ${shown(gradient[axis][at])} as its derivative by ${AXES[axis]}, ` +
          `but its values have the slope ${shown(slope[at])}.`,
      );
    });
  }
}

function checkOrthonormal(basis: Basis, space: Space): void {
  const { members, weights } = onGrid(basis, space);
  members.forEach(({ values, label }, i) => {
    const weighted = values.map((value, p) => value * weights[p]);
    members.slice(0, i + 1).forEach((other, j) => {
      const [product, wanted] = [dot(weighted, other.values), i === j ? 1 : 0];
      ensure(
        Math.abs(product - wanted) < 1e-10,
        `The integral of ${label} times ${other.label} over the ball is ${shown(product, 12)}, not ${wanted}.`,
      );
    });
  });
}
