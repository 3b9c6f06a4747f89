import { basename } from 'node:path';
import { DomainFunction, EllipsaError, formatPoint, type Domain, type Solution } from '@ellipsa/core';
import type { Plane } from '@ellipsa/plots';
import { InvalidArgumentError, Option, type OptionValues } from 'commander';
import { finiteNumber } from '../options.js';
import type { Output } from './output.js';
import { PICTURE_EXTENSIONS, pictureFile } from './picture.js';

const VIEWS = ['contours', 'surface', 'map', 'error'] as const;
const MOST_SLICES = 16;

interface PlotFlags {
  readonly plot?: readonly string[];
  readonly view?: readonly (typeof VIEWS)[number][];
  readonly slice?: readonly Plane[];
  readonly title?: string;
}

export const plotOutput: Output = {
  flag: 'plot',
  description: 'draw a picture, or a report with every picture',
  extensions: PICTURE_EXTENSIONS,
  options: () => [
    new Option(
      '--view <kind>',
      `what a picture shows: ${VIEWS.join(', ')}; give one, or one for each picture`,
    ).argParser(appending(readView)),
    new Option(
      '--slice <plane>',
      'cut a 3D solution at z=0.5, or with a normal 1,1,0, or 1,1,0@x,y,z through a point',
    ).argParser(appending(readPlane)),
    new Option('--title <text>', "the picture's title"),
  ],
  async render(u, request) {
    const plots = await import('@ellipsa/plots');
    const flags: PlotFlags = request.options;
    const { view: views = [], slice: planes, title } = flags;
    if (request.extension === '.html')
      return plots.htmlReport(u, { title: title ?? basename(request.job.name), planes });
    const draw = {
      contours: () => plots.plotSolution(u, { title, planes }),
      surface: () => plots.plotSurface(u, { title }),
      map: () => plots.plotMap(u.domain, { title }),
      error: () => plots.plotErrors(u as Solution, { title }),
    };
    return pictureFile(
      draw[views[picturePaths(flags).indexOf(request.path)] ?? views[0] ?? 'contours'](),
      request,
    );
  },
};

/** Refuses, before the solve, a picture that could not be drawn after it. */
export async function checkPlotOptions(options: OptionValues, domain: Domain): Promise<void> {
  const flags: PlotFlags = options;
  const { plot, view = [], slice = [] } = flags;
  const refusal = (reason: string): EllipsaError => new EllipsaError('invalid-value', reason);
  const stray = ['view', 'slice', 'title'].find((flag) => options[flag] !== undefined);
  if (stray && !plot) throw refusal(`--${stray} needs --plot, to say which file to draw in.`);
  const pictures = picturePaths(flags).length;
  if (view.length > 1 && view.length !== pictures) {
    throw refusal(`Give one --view, or one for each .png and .svg: found ${view.length} for ${pictures}.`);
  }
  if (domain.dimension === 2 && slice.length)
    throw refusal('--slice cuts a 3D solution, but this domain is in 2D.');
  if (domain.dimension === 3 && view.includes('surface'))
    throw refusal('--view surface needs a 2D solution. A 3D one is drawn as slices.');
  if (slice.length > MOST_SLICES) throw refusal(`A picture holds at most ${MOST_SLICES} slices.`);
  for (const [i, plane] of slice.entries()) {
    const { contours } = await import('@ellipsa/plots');
    const zero = new DomainFunction(domain, { dimension: 3, degree: 0, coefficients: new Float64Array(1) });
    if (contours(zero, { plane, resolution: 40 }).outline.length) continue;
    const [min, max] = [domain.bounds.min, domain.bounds.max].map((corner) =>
      formatPoint(corner, domain.diameter),
    );
    throw new EllipsaError(
      'outside',
      `--slice number ${i + 1} misses the domain, which lies between ${min} and ${max}.`,
    );
  }
}

function picturePaths({ plot = [] }: PlotFlags): string[] {
  return plot.filter((path) => !/\.html$/i.test(path));
}

function appending<T>(read: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, read(text)];
}

function readView(text: string): string {
  const view = VIEWS.find((name) => name === text.toLowerCase());
  if (!view) throw new InvalidArgumentError(`The views are ${VIEWS.join(', ')}.`);
  return view;
}

function readPlane(text: string): Plane {
  const [, axis, level] = /^\s*([xyz])\s*(?:=(.*))?$/i.exec(text) ?? [];
  if (axis) {
    const normal = ['x', 'y', 'z'].map((name) => Number(name === axis.toLowerCase()));
    return { normal, point: level === undefined ? undefined : normal.map((n) => n && finiteNumber(level)) };
  }
  const vectors = text.split('@').map((part) => part.replace(/[()[\]]/g, '').split(','));
  if (vectors.length > 2 || vectors.some(({ length }) => length !== 3)) {
    throw new InvalidArgumentError(
      'Give a plane as z=0.5, as a normal 1,1,0, or as 1,1,0@0,0,0.5 with a point.',
    );
  }
  const [normal, point] = vectors.map((vector) => vector.map(finiteNumber));
  if (!normal.some(Boolean)) throw new InvalidArgumentError('The normal must not be zero.');
  return { normal, point };
}
