import type { BallMap, Domain, Mapping, Plugin, Points, PointwiseMap } from '@ellipsa/core';
import { ballRule, evaluate, nodesOf, project } from '@ellipsa/polar';
import { checksOf, ensure, ensureArrays, ensureRefused, withoutWrites } from './check.js';
import type { Check, SuiteOptions } from './check.js';
import { hostOf } from './host.js';
import { AXES, ensureSolved, knownSolution } from './known-solution.js';
import { largest, placeOf, pointAt, samplePoints, shown, widestGap } from './samples.js';

export interface MappingExample<Spec> {
  /** A value of the plugin's `domain` key. */
  readonly spec: Spec;
  /** The area or volume, where it is known. Nothing else can tell a wrong shape from the right one. */
  readonly measure?: number;
}

export interface MappingSuiteOptions<Spec> extends SuiteOptions {
  readonly examples: readonly MappingExample<Spec>[];
  /** Values that it must refuse, besides one with an unknown key. */
  readonly invalid?: readonly unknown[];
}

/** Values, Jacobians, the inverse, the measure and convergence for each example, and the refusal of bad input. */
export function mappingSuite<Spec>(
  plugin: Plugin<'mapping', string, Mapping<Spec>>,
  options: MappingSuiteOptions<NoInfer<Spec>>,
): Check[] {
  const { pipeline, name } = hostOf('mapping', plugin, options);
  ensure(options.examples?.length > 0, 'The mapping suite needs `examples`, such as [{ spec: 1 }].');

  /** The map as the plugin returns it, even if core goes on to refuse it. */
  async function mapOf(spec: Spec): Promise<BallMap> {
    let map: BallMap | undefined;
    const watched = hostOf('mapping', plugin, options, (mapping) => ({
      build: async (value, context) => (map = await mapping.build(value, context)),
    }));
    await watched.pipeline.domain({ [name]: spec }).catch((error: unknown) => {
      if (!map || !('evaluate' in map)) throw error;
    });
    return map as BallMap;
  }

  const perExample = options.examples.flatMap(({ spec, measure }, index) => {
    let map: Promise<BallMap> | undefined;
    let domain: Promise<Domain> | undefined;
    const onMap = (verify: (map: PointwiseMap) => unknown) => async () => {
      const built = await (map ??= mapOf(spec));
      // Core evaluates and differentiates polynomial components by itself.
      if ('evaluate' in built) await verify(built);
    };
    const onDomain = (verify: (domain: Domain) => unknown) => async () =>
      void (await verify(await (domain ??= pipeline.domain({ [name]: spec }))));
    const requirements = {
      'is defined on the closed ball': onMap(checkValues),
      'has a Jacobian that matches its values': onMap(checkJacobian),
      'has the degree that it declares': onMap(checkDegree),
      'is one-to-one, with an inverse': onDomain(checkInverse),
      ...(measure !== undefined && { 'has the given measure': onDomain((at) => checkMeasure(at, measure)) }),
      'converges spectrally': onDomain(async (built) => {
        const centre = built.bounds.min.map((low, axis) => (low + built.bounds.max[axis]) / 2);
        const { equation, value } = knownSolution(centre, built.diameter / 2);
        const method = { maxDegree: built.dimension === 2 ? 160 : 48 };
        const problem = { domain: built, equation, boundary: { dirichlet: value }, initial: 2, method };
        ensureSolved(await pipeline.solve({ ...problem, tolerance: 1e-7 }), value);
      }),
    };
    return checksOf(plugin, requirements, `example ${index + 1}`);
  });

  const refusals = checksOf(plugin, {
    async 'refuses bad input'() {
      for (const spec of [{ misspelt: 1 }, ...(options.invalid ?? [])])
        await ensureRefused(spec, () => pipeline.domain({ [name]: spec }));
    },
  });
  return [...perExample, ...refusals];
}

async function checkValues(map: PointwiseMap): Promise<void> {
  const points = samplePoints(map.dimension);
  const images = await withoutWrites('evaluate', points, (copy) => map.evaluate(copy));
  ensureArrays('The result of evaluate', images, map.dimension, points[0].length);
  const kept = images.map((axis) => axis.slice());
  points[0].forEach((_, p) =>
    ensure(pointAt(kept, p).every(Number.isFinite), `The image of ${placeOf(points, p)} is not finite.`),
  );
  const reversed = map.evaluate(points.map((axis) => axis.toReversed()));
  kept.forEach((axis, i) => {
    ensure(widestGap(axis, images[i]).gap === 0, 'A later call of evaluate overwrites an earlier result.');
    const { gap, at } = widestGap(axis, reversed[i].toReversed());
    ensure(
      gap <= 1e-13 * largest(axis),
      `The image of ${placeOf(points, at)} depends on its place in the list.`,
    );
  });
}

async function checkJacobian(map: PointwiseMap): Promise<void> {
  if (!map.jacobian) return;
  const step = 2e-4;
  // Differences must not leave the ball.
  const points = samplePoints(map.dimension).map((axis) => axis.map((x) => (1 - 2 * step) * x));
  const rows = await withoutWrites('jacobian', points, (copy) => map.jacobian?.(copy) ?? []);
  ensure(rows.length === map.dimension, `jacobian must give ${map.dimension} rows, one per coordinate.`);
  rows.forEach((row, i) => ensureArrays(`jacobian(points)[${i}]`, row, map.dimension, points[0].length));
  points.forEach((_, j) => {
    const [farLeft, left, right, farRight] = [-2, -1, 1, 2].map((by): Points =>
      map.evaluate(points.map((axis, k) => axis.map((x) => (k === j ? x + by * step : x)))),
    );
    rows.forEach((row, i) => {
      const slope = left[i].map(
        (_, p) => (8 * (right[i][p] - left[i][p]) - (farRight[i][p] - farLeft[i][p])) / (12 * step),
      );
      const { gap, at } = widestGap(row[j], slope);
      const rounding = (8 * Number.EPSILON * largest(left[i])) / step;
      ensure(
        gap < Infinity && gap <= 1e-7 * Math.max(...row.map(largest)) + rounding,
        `At ${placeOf(points, at)}, jacobian[${i}][${j}] is ${shown(row[j][at], 9)}, but the derivative of ` +
          `coordinate ${i} by ${AXES[j]} is ${shown(slope[at], 9)}.`,
      );
    });
  });
}

function checkDegree(map: PointwiseMap): void {
  const { dimension, degree } = map;
  if (degree === undefined) return;
  const [rule, points] = [ballRule(dimension, degree + 2), samplePoints(dimension)];
  const nearest = map.evaluate(nodesOf(rule).points).map((values) => project(values, rule, degree));
  map.evaluate(points).forEach((axis, i) => {
    const { gap } = widestGap(axis, evaluate([nearest[i]], points)[0]);
    ensure(gap <= 1e-11 * largest(axis), `Coordinate ${i} is no polynomial of degree ${degree}.`);
  });
}

function checkInverse(domain: Domain): void {
  const points = samplePoints(domain.dimension);
  const images = domain.map(points);
  domain.inverse(images).forEach((axis, i, back) => {
    const { gap, at } = widestGap(axis, points[i]);
    ensure(
      gap <= 1e-6,
      `${placeOf(points, at)} maps to ${placeOf(images, at)}, whose inverse is ${placeOf(back, at)}.`,
    );
  });
  const beyond = pointAt(images, 0).with(0, domain.bounds.max[0] + 1e-3 * domain.diameter);
  ensure(
    !domain.contains(beyond),
    'A point beyond its bounds counts as inside. Is `boundaryError` too large?',
  );
}

function checkMeasure({ measure, dimension }: Domain, wanted: number): void {
  ensure(
    Math.abs(measure - wanted) <= 1e-7 * wanted,
    `The domain's ${dimension === 2 ? 'area' : 'volume'} is ${shown(measure, 10)}, not ${shown(wanted, 10)}.`,
  );
}
