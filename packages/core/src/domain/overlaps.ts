import { nodesOf, sphereRule, zeroPoints } from '@ellipsa/polar';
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

/**
 * Where the boundary, as a polygon, crosses itself. A chain that is monotone in x and y cannot cross itself, and
 * its ends give its box, so pairs of chains are halved until their boxes part.
 */
function crossing(chart: Chart): Point | undefined {
  const count = Math.min(4096, Math.max(256, 8 * (chart.degree ?? 0)));
  const circle = zeroPoints(2, count + 1);
  for (let k = 0; k <= count; k++) {
    // Uneven steps keep a curve that is traced twice from landing on its own corners.
    const angle = (2 * Math.PI * ((k % count) + 0.3 * Math.sin(k % count))) / count;
    circle[0][k] = Math.cos(angle);
    circle[1][k] = Math.sin(angle);
  }
  const [x, y] = chart.map(circle);
  const ends = [0];
  for (let k = 1; k < count; k++) {
    if (x[k] > x[k - 1] !== x[k + 1] > x[k] || y[k] > y[k - 1] !== y[k + 1] > y[k]) ends.push(k);
  }
  ends.push(count);
  const side = (i: number, k: number): number =>
    Math.sign((x[i + 1] - x[i]) * (y[k] - y[i]) - (y[i + 1] - y[i]) * (x[k] - x[i]));
  const search = (a: number, b: number, c: number, d: number): Point | undefined => {
    if (!spansMeet(x, a, b, c, d) || !spansMeet(y, a, b, c, d)) return undefined;
    if (d - c > b - a) return search(c, d, a, b);
    if (b - a > 1) return search(a, (a + b) >> 1, c, d) ?? search((a + b) >> 1, b, c, d);
    return side(a, c) * side(a, d) < 0 && side(c, a) * side(c, b) < 0 ? [x[a], y[a]] : undefined;
  };
  for (let i = 1; i < ends.length; i++) {
    for (let j = i + 1; j < ends.length; j++) {
      const place = search(ends[i - 1], ends[i], ends[j - 1], ends[j]);
      if (place) return place;
    }
  }
  return undefined;
}

function spansMeet(axis: Float64Array, a: number, b: number, c: number, d: number): boolean {
  return (
    Math.max(axis[a], axis[b]) >= Math.min(axis[c], axis[d]) &&
    Math.max(axis[c], axis[d]) >= Math.min(axis[a], axis[b])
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
