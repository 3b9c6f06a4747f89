import { zeroPoints, type Points } from '@ellipsa/polar';
import type { Geometry } from '../domain/geometry.js';
import type { Variables } from '../interfaces/formula.js';
import { addProduct, addScaled, contract, maxAbs, product, scaled } from '../numerics/arrays.js';
import { STATE } from '../problem/read-equation.js';
import { toOwnCoordinates, upperTriangle, type Conductivity } from './conductivity.js';
import type { Tangent } from './interior.js';
import type { Sampler } from './sampler.js';
import type { Source } from './source.js';

/**
 * The exact Jacobian where A or f depends on grad u, or A on u. For a change w in u and a test function v, it is
 * the integral of  grad v . (M grad w + drift w) + v (transport . grad w + reaction w),  with
 *
 *     M = d(A grad u) / d(grad u),   drift = (dA/du) grad u,   transport = -df / d(grad u).
 *
 * Its `tensor` is the upper triangle of the part that couples gradients.
 */
export function quasilinearTangent(
  {
    conductivity,
    source,
    geometry,
    sampler,
  }: { conductivity: Conductivity; source: Source; geometry: Geometry; sampler: Sampler },
  state: Variables,
  reaction: Float64Array,
): Pick<Tangent, 'symmetric' | 'apply'> & { readonly tensor: Points } {
  const { weights, inverse, count } = geometry;
  const slopes = STATE.slice(1, inverse.length + 1);
  const gradient = slopes.map((name) => state[name]);
  const zeros = zeroPoints(inverse.length, count);
  const sensitivity = (name: string): Points =>
    conductivity.varying.includes(name) ? conductivity.sensitivity(name, state, gradient) : zeros;

  const columns = slopes.map(sensitivity);
  const matrix = conductivity
    .matrix(state)
    .map((row, i) => row.map((entry, k) => addScaled(entry.slice(), 1, columns[k][i])));
  const drift = sensitivity('u');
  const transport = slopes.map((name) => scaled(-1, source.derivative(name, state)));
  const scale = Math.max(...matrix.map((row, i) => maxAbs(row[i])));
  const symmetric =
    matrix.every((row, i) => row.slice(0, i).every((entry, k) => agree(entry, matrix[k][i], scale))) &&
    drift.every((part, i) => agree(part, transport[i], Math.max(...drift.map(maxAbs))));

  const own = toOwnCoordinates(matrix, geometry);
  const tensor = upperTriangle(own);
  if (symmetric && drift.every((part) => maxAbs(part) === 0)) {
    return { symmetric, tensor, apply: (vector, spare) => sampler.apply(vector, tensor, reaction, spare) };
  }
  const [ownDrift, ownTransport] = [drift, transport].map((v) =>
    inverse.map((k) => product(weights, contract(k, v))),
  );
  return {
    symmetric,
    tensor,
    apply(vector) {
      const { values, gradient: derivatives } = sampler.derivatives(vector);
      return sampler.transposed(
        addProduct(contract(ownTransport, derivatives), reaction, values),
        own.map((row, a) => addProduct(contract(row, derivatives), ownDrift[a], values)),
      );
    },
  };
}

/** To within the error of a difference quotient. */
function agree(a: Float64Array, b: Float64Array, scale: number): boolean {
  return a.every((value, p) => Math.abs(value - b[p]) <= 1e-8 * scale);
}
