import type { MappingContext } from '@ellipsa/core';
import type { Polynomial } from '@ellipsa/polar';
import type { Approximation, Surface } from '../outline/boundary.js';
import { applied, combine, transformed } from '../outline/whitening.js';
import type { Whitening } from '../outline/whitening.js';
import type { Options } from './fill.js';
import { slideBoundary, unfold } from './optimise.js';
import type { Survey } from './survey.js';
import { forecast } from './trial.js';
import type { Forecast } from './trial.js';

/** Optimises a harmonic map in each way that `options` allow, and keeps the map on which a solve is cheapest. */
export async function searchMaps(
  shell: Approximation,
  harmonic: Survey,
  { forward, backward }: Whitening,
  { alternative, sliding, rival, degree }: Options,
  context: MappingContext,
): Promise<Approximation | { readonly foldsAt: readonly number[] }> {
  const pause = (): Promise<void> => context.pause();
  const found: (Approximation & Forecast)[] = [];
  const add = (components: readonly Polynomial[], error: number): void => {
    found.push({ components, error, ...forecast(components, context.tolerance) });
  };
  const cheapest = (): Approximation & Forecast =>
    found.reduce((best, next) => (next.cost < 0.9 * best.cost ? next : best));

  if (!harmonic.folds) add(shell.components, shell.error);
  if (rival) add(rival.components, rival.error);
  else if (found.some((map) => map.degree === 1 && map.steps < 20)) return shell;

  let { worst } = harmonic;
  for (const start of alternative ? [alternative, shell] : [shell]) {
    const { components, survey } = await unfold(transformed(forward, start.components), degree, pause);
    worst = survey.worst;
    if (survey.folds) continue;
    const unfolded = { components: transformed(backward, components), error: start.error };
    if (!found.length && !sliding) return unfolded;
    add(unfolded.components, unfolded.error);

    // Sliding takes about as long as a solve at twice the trial's degree.
    if (sliding && cheapest().degree > 2) {
      const stretch = Math.hypot(...backward.flat());
      const allowed = Math.max(sliding.target, start.error);
      const surface: Surface = (directions) => combine(forward, sliding.surface(directions));
      const slid = await slideBoundary(components, surface, allowed / stretch, pause);
      if (slid && stretch * slid.error < 10 * allowed)
        add(transformed(backward, slid.components), stretch * slid.error);
    }
    break;
  }
  return found.length ? cheapest() : { foldsAt: applied(backward, worst) };
}
