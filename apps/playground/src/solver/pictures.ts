import type { Domain, Point, Solution } from '@ellipsa/core';
import { contours, plotErrors, plotMap, plotSolution, plotSurface } from '@ellipsa/plots';
import { roundFor, type Box } from '../model/outline.js';
import type { ContourPicture, Picture, View } from './messages.js';

const RESOLUTION = { draft: 60, final: 140 };

export function draw(solution: Solution, view: View, draft: boolean): Picture {
  const resolution = draft ? RESOLUTION.draft : RESOLUTION.final;
  if (view.kind !== 'contours') return { svg: figure(solution, view, resolution) };
  if (solution.domain.dimension === 3) return slice(solution, view, resolution);
  const flat = contours(solution, { resolution });
  return { contours: flat, box: flat.bounds };
}

/** The view as a figure that stands alone. */
export function figure(solution: Solution, view: View, resolution?: number): string {
  const { domain } = solution;
  if (view.kind === 'surface') return plotSurface(solution, { resolution });
  if (view.kind === 'map') return plotMap(domain);
  if (view.kind === 'errors') return plotErrors(solution);
  return plotSolution(solution, domain.dimension === 3 ? { planes: [planeOf(domain, view)] } : {});
}

/** Every slice has the same colours and frame, so that they can be compared as the slider moves. */
function slice(solution: Solution, view: View, resolution: number): ContourPicture {
  const { domain } = solution;
  const plane = planeOf(domain, view);
  const cut = contours(solution, { plane, range: [solution.min(), solution.max()], resolution });
  const solid = { axis: view.axis, position: plane.point[view.axis], wires: wiresOf(domain) };
  return { contours: cut, box: shadowOf(domain, cut.origin, cut.axes), solid };
}

function planeOf({ bounds }: Domain, { axis, slice }: View): { normal: number[]; point: number[] } {
  const normal = [0, 1, 2].map((k) => Number(k === axis));
  const extent = bounds.max[axis] - bounds.min[axis];
  const position = roundFor(bounds.min[axis] + slice * extent, extent);
  return { normal, point: normal.map((component) => component * position) };
}

/** The domain's bounds, seen square on to a plane whose axes lie along the coordinates. */
function shadowOf({ bounds }: Domain, origin: Point, axes: readonly Point[]): Box {
  const [s, t] = axes.map((direction) =>
    [bounds.min, bounds.max]
      .map((corner) => direction.reduce((sum, component, k) => sum + component * (corner[k] - origin[k]), 0))
      .sort((a, b) => a - b),
  );
  return { min: [s[0], t[0]], max: [s[1], t[1]] };
}

/** The images of the unit sphere's parallels and meridians. */
function wiresOf(domain: Domain): Point[][] {
  const turn = Float64Array.from({ length: 48 }, (_, k) => (2 * Math.PI * k) / 48);
  const wire = (angles: (along: number) => [theta: number, phi: number]): Point[] => {
    const on = (part: (theta: number, phi: number) => number): Float64Array =>
      turn.map((along) => part(...angles(along)));
    const [x, y, z] = domain.map([
      on((theta, phi) => Math.sin(theta) * Math.cos(phi)),
      on((theta, phi) => Math.sin(theta) * Math.sin(phi)),
      on((theta) => Math.cos(theta)),
    ]);
    return Array.from(x, (_, p) => [x[p], y[p], z[p]]);
  };
  return [
    ...[1, 2, 3, 4, 5].map((k) => wire((phi) => [(k * Math.PI) / 6, phi])),
    ...[0, 1, 2, 3].map((k) => wire((theta) => [theta, (k * Math.PI) / 4])),
  ];
}
