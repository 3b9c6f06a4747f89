import { definePlugin } from '@ellipsa/core';
import type { Mapping, Plugin } from '@ellipsa/core';
import type { CurveSpec, ImprovedSpec, PointsSpec, PolarSpec, SphericalSpec, SurfaceSpec } from './specs.js';

/** `polar: r(theta)`: a plane domain that is star-shaped about the origin. */
export function polar(): Plugin<'mapping', 'polar', Mapping<PolarSpec>> {
  return onDemand('polar', async () => (await import('../plane/formulas.js')).buildPolar);
}

/** `curve: [x(t), y(t)]`: the inside of a closed curve. */
export function curve(): Plugin<'mapping', 'curve', Mapping<CurveSpec>> {
  return onDemand('curve', async () => (await import('../plane/formulas.js')).buildCurve);
}

/** `points: [[x, y], ...]`: the inside of a smooth closed curve fitted to the points. */
export function points(): Plugin<'mapping', 'points', Mapping<PointsSpec>> {
  return onDemand('points', async () => (await import('../points/build.js')).buildPoints);
}

/** `spherical: r(theta, phi)`: a solid that is star-shaped about the origin. */
export function spherical(): Plugin<'mapping', 'spherical', Mapping<SphericalSpec>> {
  return onDemand('spherical', async () => (await import('../solid/formulas.js')).buildSpherical);
}

/** `surface: [X, Y, Z]`: the inside of an image of the unit sphere. */
export function surface(): Plugin<'mapping', 'surface', Mapping<SurfaceSpec>> {
  return onDemand('surface', async () => (await import('../solid/formulas.js')).buildSurface);
}

/** `improved: { domain, degree }`: another domain, with a less distorted map. */
export function improved(): Plugin<'mapping', 'improved', Mapping<ImprovedSpec>> {
  return onDemand('improved', async () => (await import('./improved.js')).buildImproved);
}

/** Loads a mapping's code at its first use, so that problems with other domains do not wait for it. */
function onDemand<const Name extends string, Spec>(
  name: Name,
  load: () => Promise<Mapping<Spec>['build']>,
): Plugin<'mapping', Name, Mapping<Spec>> {
  let build: Mapping<Spec>['build'] | undefined;
  const mapping: Mapping<Spec> = { build: async (spec, context) => (build ??= await load())(spec, context) };
  return definePlugin('mapping', name, () => mapping);
}
