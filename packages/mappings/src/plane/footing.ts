import { zeroPoints } from '@ellipsa/polar';
import type { Points } from '@ellipsa/polar';
import { combine } from '../outline/whitening.js';
import { intervalOf } from './polygon.js';
import { derivative, sample, TURN } from './series.js';
import type { Curve, Series } from './series.js';
import type { Trace } from './trace.js';

/**
 * The points where a whitened `guide`'s normals, at even parameters, meet the curve. They depend on the
 * curve's shape and not on its parameter, so they are as smooth as that shape allows. The search for each
 * starts at the curve's parameter `near`. Undefined if the guide is too far off to meet the curve in order.
 */
export function footing(curve: Curve, trace: Trace, guide: Series, near: Float64Array): Points | undefined {
  const count = near.length;
  const [[x, y], [dx, dy]] = [sample(guide, count), sample(derivative(guide), count)];
  const ahead = (p: number, points: Points, i: number): number =>
    (points[0][i] - x[p]) * dx[p] + (points[1][i] - y[p]) * dy[p];

  // Bracket each point by a side of the trace.
  const { parameters, whitened } = trace;
  const sides = parameters.length;
  const [low, high, atLow, atHigh, trial] = zeroPoints(5, count);
  let [previous, laps] = [0, 0];
  for (let p = 0; p < count; p++) {
    let side = intervalOf(parameters, near[p]);
    let steps = 0;
    for (; steps < sides && ahead(p, whitened, side) > 0; steps++) side = (side || sides) - 1;
    for (; steps < sides && ahead(p, whitened, (side + 1) % sides) <= 0; steps++) side = (side + 1) % sides;
    if (steps === sides || (side < previous && ++laps > 1)) return undefined;
    previous = side;
    low[p] = parameters[side];
    high[p] = side + 1 < sides ? parameters[side + 1] : TURN;
    atLow[p] = ahead(p, whitened, side);
    atHigh[p] = ahead(p, whitened, (side + 1) % sides);
  }

  // The Anderson-Bjorck form of false position. `high` is the latest trial, on whichever side it lies.
  for (let round = 0; ; round++) {
    for (let p = 0; p < count; p++) {
      trial[p] = high[p] + (low[p] - high[p]) * (atHigh[p] / (atHigh[p] - atLow[p]) || 0);
    }
    const points = curve(trial);
    const seen = combine(trace.forward, points);
    let largest = 0;
    for (let p = 0; p < count; p++) {
      const value = ahead(p, seen, p);
      if (value * atHigh[p] < 0) {
        low[p] = high[p];
        atLow[p] = atHigh[p];
      } else {
        const shrink = 1 - value / atHigh[p];
        atLow[p] *= shrink > 0 ? shrink : 0.5;
      }
      high[p] = trial[p];
      atHigh[p] = value;
      largest = Math.max(largest, Math.abs(value));
    }
    if (largest < 1e-14 || round === 24) return points;
  }
}
