import type { Dimension, Points } from '@ellipsa/polar';
import { invertDense } from './dense.js';
import { highest, type Peak, type Samples } from './highest.js';
import { fromList, type Point } from './points.js';

interface Climber {
  centre: number[];
  step: number;
  best: { value: number; at: number[] };
}

/**
 * The maximum of a smooth function on the closed unit ball: Newton's method on difference stencils, from the
 * highest samples. It works in z, where x = z sin|z| / |z|, which makes a maximum on the sphere an ordinary one.
 * It gives up early on a maximum that is clearly below `floor`.
 */
export function maximise(
  evaluate: (points: Points) => Float64Array,
  samples: Samples,
  floor = -Infinity,
): Peak {
  const dimension = samples.points.length as Dimension;
  const stencil = stencilOf(dimension);
  const { starts, range } = highest(samples);
  const all = starts.map(({ point, value }): Climber => {
    const centre = fromBall(point);
    return { centre, step: samples.spacing / 2, best: { value, at: centre } };
  });
  const noise = 1e-13 * Math.max(range, Math.abs(starts[0].value));
  let active = range > noise ? all : [];
  for (let round = 0; round < 40 && active.length; round++) {
    const trials = active.flatMap((climber) => trialsOf(climber, stencil));
    const values = evaluate(fromList(trials.map(toBall), dimension));
    const lead = Math.max(floor, ...all.map(({ best }) => best.value));
    active = active.filter((climber, i) => {
      const [from, to] = [i * stencil.length, (i + 1) * stencil.length];
      const gain = advance(climber, stencil, trials.slice(from, to), values.subarray(from, to));
      return gain > noise && climber.best.value + 20 * gain >= lead && climber.step > 1e-8;
    });
  }
  const { best } = all.reduce((a, b) => (b.best.value > a.best.value ? b : a));
  return { value: best.value, point: toBall(best.at) };
}

function trialsOf({ centre, step }: Climber, stencil: number[][]): number[][] {
  const trials: number[][] = [];
  for (const offset of stencil) {
    const trial = centre.slice();
    for (let axis = 0; axis < trial.length; axis++) trial[axis] += step * offset[axis];
    trials.push(trial);
  }
  return trials;
}

/** Moves to the top of the stencil's quadratic, and returns the most that might still be gained. */
function advance(climber: Climber, stencil: number[][], trials: number[][], values: Float64Array): number {
  const overshot = values[0] < climber.best.value;
  for (let k = 0; k < values.length; k++) {
    if (values[k] > climber.best.value) climber.best = { value: values[k], at: trials[k] };
  }
  const axes = climber.centre.map((_, axis) => axis);
  const slope = axes.map((i) => (values[1 + 2 * i] - values[2 + 2 * i]) / 2);
  const bend = axes.map((i) =>
    axes.map((j) => (i === j ? 2 * values[0] - values[1 + 2 * i] - values[2 + 2 * i] : 0)),
  );
  for (let k = 1 + 2 * axes.length; k < stencil.length; k++) {
    const [i, j] = axes.filter((axis) => stencil[k][axis]);
    bend[i][j] = bend[j][i] -= (stencil[k][i] * stencil[k][j] * values[k]) / 4;
  }
  const spread = Math.max(...values) - Math.min(...values);
  // The shift keeps the step short along a ridge, such as a ring of maxima.
  const inverse = invertDense(bend.map((row, i) => row.map((x, j) => (i === j ? x + 1e-4 * spread : x))));
  const move = inverse?.map((row) => axes.reduce((total, j) => total + row[j] * slope[j], 0)) ?? slope;
  const gain = axes.reduce((total, i) => total + move[i] * slope[i], 0);
  const length = Math.hypot(...move);
  if (inverse && gain >= 0 && length < 4 && !overshot) {
    climber.centre = climber.centre.map((z, i) => z + climber.step * move[i]);
    climber.step *= Math.min(1, Math.max(0.03, length));
  } else {
    climber.centre = climber.best.at;
    climber.step *= overshot || climber.best.value === values[0] ? 0.3 : 1.5;
  }
  return spread;
}

/** The centre, then a step either way along each axis, then the diagonals of each pair of axes. */
function stencilOf(dimension: Dimension): number[][] {
  const offset = (...steps: [number, number][]): number[] =>
    Array.from({ length: dimension }, (_, axis) => steps.find(([i]) => i === axis)?.[1] ?? 0);
  const stencil = [offset()];
  for (let i = 0; i < dimension; i++) stencil.push(offset([i, 1]), offset([i, -1]));
  for (let i = 0; i < dimension; i++) {
    for (let j = 0; j < i; j++) {
      for (const a of [1, -1]) stencil.push(offset([i, a], [j, 1]), offset([i, a], [j, -1]));
    }
  }
  return stencil;
}

function toBall(z: Point): number[] {
  const length = Math.hypot(...z);
  const point = z.slice();
  if (length) for (let axis = 0; axis < point.length; axis++) point[axis] *= Math.sin(length) / length;
  return point;
}

function fromBall(point: Point): number[] {
  const radius = Math.hypot(...point);
  return point.map((x) => (radius ? (x * Math.asin(Math.min(1, radius))) / radius : 0));
}
