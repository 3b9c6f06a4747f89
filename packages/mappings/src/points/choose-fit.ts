import type { Points } from '@ellipsa/polar';
import { isSimple } from '../plane/crossing.js';
import { degreeOf } from '../plane/series.js';
import { fitLadder, linearFit, parametersBy } from './fit-ladder.js';
import { measure } from './fit-step.js';
import type { Fit } from './fit-step.js';
import type { Noise } from './noise.js';

const FEW = 20;

/** Points that stray further than this from a curve show a shape that it lacks. */
const MOST_NOISE = 0.05;

export interface Choice {
  readonly fit: Fit;
  /** The points outnumber its unknowns, and it misses them by no more than their noise. */
  readonly explains: boolean;
  /** It misses them by far more, so it has smoothed away some of their shape. */
  readonly missesShape?: boolean;
}

/**
 * The curve of least degree that leaves only noise, by the Bayesian information criterion, or that is within
 * `target` of every point. Points too few to show their noise are taken as exact.
 */
export async function chooseFit(
  data: Points,
  noise: Noise,
  target: number,
  most: number,
  pause: () => Promise<void>,
): Promise<Choice | undefined> {
  const count = data[0].length;
  // Of the four weights of a mode, about one only moves the curve along itself.
  const unknowns = (fit: Fit): number => 3 * degreeOf(fit.series) + 2;
  const spread = (fit: Fit): number => fit.typical / Math.sqrt(1 - unknowns(fit) / count);
  const score = (fit: Fit): number => 2 * count * Math.log(spread(fit)) + unknowns(fit) * Math.log(count);
  // Few points that stray far are more likely a shape than noise.
  const mostNoise = Math.min(MOST_NOISE, count / 3000);

  let best: Fit | undefined;
  let closest: Fit | undefined;
  let idle = 0;
  let sparse = false;
  for (const fit of fitLadder(data, noise.total, Math.min(most, 0.7 * count))) {
    await pause();
    sparse = unknowns(fit) > 0.7 * count;
    // Free parameters let a curve stray far between a few points, and jump as one of them moves.
    const through = sparse && count < FEW && degreeOf(fit.series) > 1 && splineThrough(data);
    if (through) return { fit: through, explains: false };
    if (fit.worst <= Math.max(target, sparse ? 3 * noise.rounding : 0)) return { fit, explains: !sparse };
    if (!closest || fit.worst < closest.worst / 1.5) closest = fit;
    if (sparse) continue;
    if (!best || score(fit) < score(best)) [best, idle] = [fit, 0];
    else idle++;
    // A symmetric outline gains nothing for several degrees, so wait longer the more is left to explain.
    const excess = spread(best) / Math.max(noise.total, 1e-300);
    const patience = excess < 1.4 ? 1 : excess < 3 || !noise.total ? 2 : spread(best) < 1e-3 ? 4 : Infinity;
    if (idle >= patience && spread(best) < mostNoise) return { fit: best, explains: excess < 3 };
  }
  const fit = (sparse ? closest : best) ?? splineThrough(data);
  return (
    fit && {
      fit,
      explains: false,
      missesShape: fit.typical > (sparse ? MOST_NOISE : Math.min(MOST_NOISE, 10 * noise.total)),
    }
  );
}

/** The gently bending curve through the points, at the centripetal parameters that splines use. */
function splineThrough(data: Points): Fit | undefined {
  const parameters = parametersBy(data, 0.5);
  const series = linearFit(data, parameters, Math.min(data[0].length, 90), 1e-10);
  return isSimple(series) ? measure(data, series, parameters, 2) : undefined;
}
