import type { BallMap, MappingContext } from '@ellipsa/core';
import { zeroPoints } from '@ellipsa/polar';
import { Frame, largestGap, pointAt } from '../outline/frame.js';
import { finiteValues, positiveRadii, readComponents } from '../outline/sampling.js';
import { applied } from '../outline/whitening.js';
import { findCorners } from './corners.js';
import { findCrossing } from './crossing.js';
import { mapOutline } from './map-outline.js';
import { evenParameters, TURN } from './series.js';
import type { Curve } from './series.js';
import { SAMPLES, traceCurve } from './trace.js';

export function buildPolar(spec: unknown, context: MappingContext): Promise<BallMap> {
  const radius = context.formula(spec, ['theta']);
  const curve: Curve = (theta) => {
    const radii = positiveRadii(radius, { theta }, context);
    const [x, y] = zeroPoints(2, theta.length);
    for (let p = 0; p < theta.length; p++) {
      x[p] = radii[p] * Math.cos(theta[p]);
      y[p] = radii[p] * Math.sin(theta[p]);
    }
    return [x, y];
  };
  return build(curve, 'theta', context);
}

export function buildCurve(spec: unknown, context: MappingContext): Promise<BallMap> {
  const wanted = 'A curve takes a list of 2 expressions in t, such as [2*cos(t), sin(t)]';
  const components = readComponents(spec, ['t'], 2, wanted, context);
  return build((t) => components.map((formula) => finiteValues(formula, { t }, context)), 't', context);
}

/** Ends may be this far apart, as when pi is typed to seven digits. The gap counts in the boundary's error. */
const CLOSED = 1e-5;

async function build(physical: Curve, name: 't' | 'theta', context: MappingContext): Promise<BallMap> {
  const even = physical(evenParameters(SAMPLES));
  const frame = Frame.around(even, context);
  const curve: Curve = (parameters) => frame.enter(physical(parameters));
  const [start, end] = [0, TURN].map((t) => curve(Float64Array.of(t)));
  if (largestGap(start, end).gap > CLOSED + 16 * frame.rounding) {
    throw context.error(
      'invalid-value',
      `The curve does not close: it starts at ${frame.describe(pointAt(start, 0))} for ${name} = 0, and ` +
        `ends at ${frame.describe(pointAt(end, 0))} for ${name} = 2 pi.`,
    );
  }

  const trace = traceCurve(curve, frame.enter(even), frame.rounding);
  const { parameters, polygon, jump } = trace;
  const at = (vertex: number): string => `${name} = ${Number(parameters[vertex].toFixed(3))}`;
  if (jump !== undefined) {
    const [from, to] = [jump, (jump + 1) % parameters.length].map((i) => frame.describe(pointAt(polygon, i)));
    throw context.error(
      'invalid-value',
      `The curve does not close up: at ${at(jump)} it jumps from ${from} to ${to}.`,
    );
  }
  // A positive radius cannot cross itself.
  const crossing = name === 't' && findCrossing(trace.whitened, 25 * trace.shortest);
  if (crossing) {
    const [first, second] = crossing.sides;
    const place = applied(trace.backward, crossing.point);
    throw context.error(
      'not-one-to-one',
      `The curve crosses itself at ${frame.describe(place)}, for ${at(first)} and ${at(second)}. ` +
        'It must go once round the domain as t runs from 0 to 2 pi.',
    );
  }
  const corners = trace.smooth ? [] : findCorners(trace.whitened, polygon, 20 * trace.shortest, 0.02, 5);
  return mapOutline({ curve, trace, corners }, frame, context);
}
