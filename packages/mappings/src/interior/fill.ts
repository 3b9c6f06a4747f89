import type { MappingContext, MapNotes, PolynomialMap } from '@ellipsa/core';
import { resize } from '@ellipsa/polar';
import type { Approximation, Surface } from '../outline/boundary.js';
import type { Frame } from '../outline/frame.js';
import { transformed } from '../outline/whitening.js';
import { survey, whiten } from './survey.js';

export type OutlineMap = PolynomialMap & MapNotes & { readonly boundaryError: number };

/** What may be done besides adding bubbles to the harmonic map. All is in the frame's units. */
export interface Options {
  /** The harmonic map of a parametrisation that promises better. */
  readonly alternative?: Approximation;
  /** The surface along which the boundary may slide, and how closely it must then be followed. */
  readonly sliding?: { readonly surface: Surface; readonly target: number };
  /** A map of the same domain. The result is no worse. */
  readonly rival?: Approximation;
  /** The highest degree of the result. */
  readonly degree?: number;
}

/** Below this distortion, optimising costs more than it saves in a solve. */
const GOOD_ENOUGH = 1.6;

/** Turns the harmonic extension of a boundary into a one-to-one map in physical units. */
export async function fillInterior(
  shell: Approximation,
  options: Options,
  frame: Frame,
  context: MappingContext,
): Promise<OutlineMap> {
  const { dimension, degree } = shell.components[0];
  const solid = dimension === 3;
  const coarse = shell.components.map((component) => resize(component, Math.min(degree, 24)));
  const whitening = whiten(coarse, 2 * coarse[0].degree + 4);
  if (!whitening) {
    throw context.error('not-one-to-one', `The outline encloses no ${solid ? 'volume' : 'area'}.`);
  }
  const harmonic = survey(transformed(whitening.forward, shell.components));
  let best = shell;
  if (harmonic.distortion > GOOD_ENOUGH || options.alternative || options.rival) {
    const { searchMaps } = await import('./search.js');
    const found = await searchMaps(shell, harmonic, whitening, options, context);
    if ('foldsAt' in found) {
      const advice = options.degree
        ? 'Raise the degree, or leave it out.'
        : `The outline is too narrow, too sharply bent or too winding there${solid ? ', or its parametrisation stalls' : ''}.`;
      const reason = `No one-to-one map was found: the best one folds near ${frame.describe(found.foldsAt)}.`;
      throw context.error('not-one-to-one', `${reason} ${advice}`);
    }
    best = found;
  }
  return { components: frame.leaveMap(best.components), boundaryError: best.error * frame.size };
}
