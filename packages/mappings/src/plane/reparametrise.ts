import type { Points } from '@ellipsa/polar';
import { MOST_DEGREE } from '../outline/boundary.js';
import { combine } from '../outline/whitening.js';
import { distanceFrom } from '../points/condense.js';
import { fitLadder } from '../points/fit-ladder.js';
import type { Fit } from '../points/fit-step.js';
import { isSimple } from './crossing.js';
import { footing } from './footing.js';
import type { Outline } from './map-outline.js';
import { bendingPace, parametersAt, periodic, wrap } from './pace.js';
import { lookUp, perimeter } from './polygon.js';
import { degreeOf, evenParameters, filtered, interpolate, withDegree } from './series.js';
import { SAMPLES } from './trace.js';
import { truncate } from './truncation.js';
import type { Truncation } from './truncation.js';

/** The best of a smooth outline's `own` series and those in parameters that are found from its shape. */
export function reparametrise(
  outline: Outline,
  target: number,
  own: Truncation,
  steadiness: number,
): Truncation {
  const { curve, trace } = outline;
  const pace = bendingPace(trace.whitened, trace.angles);
  const paced = parametersAt(trace, pace, 0.05);
  // Points between the samples show a ripple that the samples alias.
  const between = evenParameters(16).map(
    (_, k) => paced[128 * k + 1] + (paced[128 * k + 2] - paced[128 * k + 1]) * ((k * Math.SQRT2) % 1),
  );
  const probes = combine(trace.forward, curve(between));
  // Ten times the error is as bad as half as many modes again.
  const cost = ({ series, error }: Truncation): number =>
    degreeOf(series) * Math.max(1, error / (2 * target)) ** 0.18;
  let best = { fit: own, cost: cost(own) * Math.max(1, 0.3 / steadiness) ** 2 };
  const offer = (samples: Points | undefined): void => {
    // Samples that step over a narrow feature make a shorter polygon.
    if (!samples || perimeter(samples) < (1 - 2e-4) * perimeter(trace.polygon)) return;
    const cut = truncate(samples, target, MOST_DEGREE[2]);
    const missed = trace.width * distanceFrom(combine(trace.forward, cut.series), probes);
    const fit = { ...cut, error: Math.max(cut.error, 1.5 * missed) };
    if (cost(fit) < best.cost && isSimple(fit.series)) best = { fit, cost: cost(fit) };
  };

  // The first guide is a short series fitted to the shape. The second is the shape itself, blurred.
  const stride = SAMPLES / 256;
  const sparse = paced.filter((_, i) => i % stride === 0);
  const fit = closestFit(combine(trace.forward, curve(sparse)), Math.min(30, best.cost / 2));
  if (fit) {
    const [from, to] = [fit.parameters, sparse].map(periodic);
    const near = evenParameters(SAMPLES).map((s) => wrap(lookUp(from, to, from[0] + wrap(s - from[0]))));
    offer(footing(curve, trace, fit.series, near));
  }
  if (best.cost > 64) {
    const series = interpolate(combine(trace.forward, curve(paced)));
    const guide = filtered(withDegree(series, 128), (m) => Math.exp(-((m / 64) ** 4)));
    offer(footing(curve, trace, guide, paced));
  }
  return best.fit;
}

function closestFit(points: Points, most: number): Fit | undefined {
  let best: Fit | undefined;
  for (const fit of fitLadder(points, 0, most)) {
    if (!best || fit.worst < best.worst / 2) best = fit;
    if (fit.worst < 1e-7) break;
  }
  return best;
}
