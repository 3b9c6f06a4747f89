import { nodesOf, sphereRule, type Points } from '@ellipsa/polar';
import { EllipsaError, formatPoint, type Path } from '../errors.js';
import { sum } from '../numerics/arrays.js';
import { distance, pointAt, select, type Point } from '../numerics/points.js';
import type { Chart } from './chart.js';
import { newtonInverse } from './newton-inverse.js';
import type { Survey } from './survey.js';

/** A map without folds is one-to-one exactly if it is so on the sphere. */
export function checkNoOverlap(chart: Chart, survey: Survey, extent: number, path: Path): void {
  if (chart.degree === 1) return;
  const place =
    chart.dimension === 2 ? crossing(chart) : isStarShaped(survey) ? undefined : secondCover(chart, survey);
  if (!place) return;
  throw new EllipsaError(
    'not-one-to-one',
    `The map is not one-to-one: the domain overlaps itself near ${formatPoint(place, extent)}.`,
    { path },
  );
}

const RUN = 16;
const circles = new Map<number, Points>();

/** Where the boundary, as a polygon, crosses itself. Runs of edges are compared by their boxes first. */
function crossing(chart: Chart): Point | undefined {
  const count = RUN * Math.min(256, Math.max(16, Math.ceil((chart.degree ?? 0) / 2)));
  let circle = circles.get(count);
  if (!circle) {
    // Uneven steps keep a curve that is traced twice from landing on its own corners.
    const angles = Float64Array.from(
      { length: count + 1 },
      (_, k) => (2 * Math.PI * (k + 0.3 * Math.sin(k % count))) / count,
    );
    circles.set(count, (circle = [angles.map(Math.cos), angles.map(Math.sin)]));
  }
  const [x, y] = chart.map(circle);
  const side = (i: number, k: number): number =>
    Math.sign((x[i + 1] - x[i]) * (y[k] - y[i]) - (y[i + 1] - y[i]) * (x[k] - x[i]));
  const boxes = Array.from({ length: count / RUN }, (_, run) =>
    [x, y].flatMap((axis) => {
      const values = axis.subarray(run * RUN, (run + 1) * RUN + 1);
      return [Math.min(...values), Math.max(...values)];
    }),
  );
  for (let a = 0; a < boxes.length; a++) {
    for (let b = a; b < boxes.length; b++) {
      const [first, second] = [boxes[a], boxes[b]];
      if (first[1] < second[0] || second[1] < first[0] || first[3] < second[2] || second[3] < first[2])
        continue;
      for (let i = a * RUN; i < (a + 1) * RUN; i++) {
        const end = Math.min((b + 1) * RUN, i ? count : count - 1);
        for (let j = Math.max(b * RUN, i + 2); j < end; j++) {
          if (!spansMeet(x, i, j) || !spansMeet(y, i, j)) continue;
          if (side(i, j) * side(i, j + 1) < 0 && side(j, i) * side(j, i + 1) < 0) return [x[i], y[i]];
        }
      }
    }
  }
  return undefined;
}

function spansMeet(axis: Float64Array, i: number, j: number): boolean {
  return (
    Math.max(axis[i], axis[i + 1]) >= Math.min(axis[j], axis[j + 1]) &&
    Math.max(axis[j], axis[j + 1]) >= Math.min(axis[i], axis[i + 1])
  );
}

/** Whether the whole surface faces away from the image of the centre, and wraps it once. */
function isStarShaped({ points, ball, inverse, determinant, firstOnSphere, order }: Survey): boolean {
  const centre = points[0].length - 1;
  const { weights } = nodesOf(sphereRule(3, order));
  const angles = weights.map((weight, k) => {
    const s = firstOnSphere + k;
    let facing = 0,
      square = 0;
    for (let i = 0; i < 3; i++) {
      const offset = points[i][s] - points[i][centre];
      for (let j = 0; j < 3; j++) facing += ball[j][s] * inverse[j][i][s] * offset;
      square += offset * offset;
    }
    return (weight * Math.abs(determinant[s]) * facing) / square ** 1.5;
  });
  return angles.every((angle) => angle > 0) && sum(angles) < 6 * Math.PI;
}

/** The image of a point of the sphere that is also the image of another point. */
function secondCover(chart: Chart, survey: Survey): Point | undefined {
  const { points, ball, jacobian, firstOnSphere, spacing } = survey;
  const [[x, y, z], [a, b, c]] = [points, ball];
  const entries = jacobian.flat();
  const reach = x.map((_, s) => spacing ** 2 * entries.reduce((total, entry) => total + entry[s] ** 2, 0));
  const [rim, seeds]: number[][] = [[], []];
  // The sphere's nodes come in equal pairs.
  for (let p = firstOnSphere; p < x.length - 1; p += 2) {
    let seed = -1,
      least = 1;
    for (let s = 0; s < x.length; s++) {
      const share = ((x[s] - x[p]) ** 2 + (y[s] - y[p]) ** 2 + (z[s] - z[p]) ** 2) / reach[s];
      if (share < least && (a[s] - a[p]) ** 2 + (b[s] - b[p]) ** 2 + (c[s] - c[p]) ** 2 > 0.5) {
        seed = s;
        least = share;
      }
    }
    if (seed < 0) continue;
    rim.push(p);
    seeds.push(seed);
  }
  const guesses = select(ball, seeds);
  const failed = new Set(newtonInverse(chart, select(points, rim), guesses, [...rim.keys()], 0));
  const twice = rim.find((p, k) => !failed.has(k) && distance(pointAt(guesses, k), pointAt(ball, p)) > 0.01);
  return twice === undefined ? undefined : pointAt(points, twice);
}
