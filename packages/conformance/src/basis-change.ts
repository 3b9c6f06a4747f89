import { definePlugin, type Basis, type BasisChange, type Space } from '@ellipsa/core';
import { evaluate, polynomialSize } from '@ellipsa/polar';
import { ensure, ensureArrays, withoutWrites } from './check.js';
import type { Host } from './host.js';
import { dot, largest, placeOf, pointAt, samplePoints, sampleVector, shown, widestGap } from './samples.js';

/** Zero flux, which makes core use the functions that do not vanish on the boundary. */
export const natural = definePlugin('boundary', 'natural', () => ({
  build: () => ({ essential: false, discretise: () => ({}) }),
}));

/** w . C v = C^T w . v, and each inverse undoes its map. A rotation's inverse is its transpose. */
export async function checkAdjoints(basis: Basis, space: Space): Promise<void> {
  const size = polynomialSize(space.dimension, space.degree);
  const [v, w] = [sampleVector(size, 1), sampleVector(size, 2)];
  const owner = basis.change ? 'change' : 'rotation';
  const change: Partial<BasisChange> | undefined =
    basis.change?.(space) ?? basis.rotation?.(space.dimension, space.degree);
  const call = async (method: keyof BasisChange, vector: Float64Array): Promise<Float64Array> => {
    const result = await withoutWrites(`${owner}.${method}`, [vector], ([copy]) => change?.[method]?.(copy));
    ensureArrays(`The result of ${owner}.${method}`, [result], 1, size);
    return result as Float64Array;
  };
  const ensureUndoes = async (inverse: keyof BasisChange, method: keyof BasisChange): Promise<void> => {
    const { gap } = widestGap(await call(inverse, await call(method, v)), v);
    ensure(
      gap < 1e-8,
      `${owner}.${inverse} does not undo ${owner}.${method}: it is off by ${shown(gap, 2)}.`,
    );
  };

  const image = await call('apply', v);
  const [left, right] = [dot(w, image), dot(await call('transpose', w), v)];
  ensure(
    Math.abs(left - right) <= 1e-11 * size * largest(image),
    `${owner}.transpose is not the adjoint of ${owner}.apply: w . Cv is ${shown(left)}, but C^T w . v is ${shown(right)}.`,
  );
  if (!basis.change) return ensureUndoes('transpose', 'apply');
  await ensureUndoes('inverse', 'apply');
  await ensureUndoes('inverseTranspose', 'transpose');
}

/** The function that core makes of some coefficients is the sum that `evaluate` gives. */
export async function checkExpansion(
  { pipeline, name, service }: Host<'basis'>,
  space: Space,
): Promise<void> {
  const { dimension, degree, vanishing } = space;
  const prepared = await pipeline.prepare({
    domain: dimension === 2 ? { disk: 1 } : { ball: 1 },
    equation: { gamma: 1 },
    boundary: vanishing ? { dirichlet: 0 } : { natural: true },
    method: { basis: name },
  });
  const system = await prepared.discretise(degree);
  const coefficients = sampleVector(system.size);
  const points = samplePoints(dimension);
  const own = vanishing ? service.evaluateVanishing : undefined;
  const fields = Array.from({ length: degree + 1 }, (_, n) =>
    (own ?? service.evaluate).call(service, n, points),
  ).flat();
  const sums = points[0].map((_, p) => {
    const factor = vanishing && !own ? 1 - Math.hypot(...pointAt(points, p)) ** 2 : 1;
    return factor * fields.reduce((total, { values }, i) => total + coefficients[i] * values[p], 0);
  });
  const [fast] = evaluate([system.variationToPolynomial(coefficients)], points);
  const { gap, at } = widestGap(sums, fast);
  const suspect = service.change ? 'change' : service.rotation ? 'rotation' : 'orthonormal';
  ensure(
    gap < Infinity && gap <= 1e-9 * largest(sums),
    `A sum of its functions is ${shown(sums[at])} at ${placeOf(points, at)}, but ${shown(fast[at])} on the fast path. ` +
      `Check \`${suspect}\` against \`evaluate\`${vanishing ? ', for the functions that vanish on the boundary' : ''}.`,
  );
}
