import { EllipsaError, type Domain, type Points } from '@ellipsa/core';
import { range } from 'd3-array';
import { equalSides } from '../svg/aspect.js';
import { linearAxis } from '../svg/axis.js';
import { Box } from '../svg/box.js';
import { element } from '../svg/markup.js';
import { inRows, titled, toSvg, type Panel, type PictureOptions } from '../svg/panel.js';
import { pathOf, type Pair } from '../svg/path.js';
import { FONT_SIZE } from '../svg/text.js';
import { BOUNDARY, soleFrame } from './solution.js';

const LINES = { fill: 'none', stroke: '#2166ac', 'stroke-width': 0.7 };
const WIREFRAME = { fill: 'none', stroke: '#c4c4c4', 'stroke-width': 0.5 };

/**
 * The images of the circles r = j / 10 and the rays theta = j pi / 10 under a domain's map, as SVG. For a solid,
 * those in the ball's three coordinate planes.
 */
export function plotMap(domain: Domain, options: PictureOptions = {}): string {
  if (typeof domain?.map !== 'function') {
    throw new EllipsaError('invalid-value', "plotMap takes a domain, such as a solution's `domain`.");
  }
  return toSvg(
    domain.dimension === 2 ? planeMap(domain) : solidMap(domain),
    "The grid of the domain's map",
    options,
  );
}

function planeMap(domain: Domain): Panel {
  const [rim, ...lines] = polarGrid().map((line) => {
    const [x, y] = domain.map(line);
    return Array.from(x, (_, p): Pair => [x[p], y[p]]);
  });
  const frame = soleFrame({ outline: [rim] });
  return frame.enclose(
    element('path', { d: frame.path(lines), ...LINES }),
    element('path', { d: frame.path([rim], true), ...BOUNDARY }),
  );
}

function solidMap(domain: Domain): Panel {
  const sides = equalSides(domain.bounds, ['x', 'y', 'z'], 0.45);
  const box = new Box(
    sides.map((side) => linearAxis(side, side.label, 4 * side.length)),
    sides.map(({ length }) => 220 * length),
  );
  const draw = (lines: readonly Points[], style: typeof LINES): string => {
    const inPixels = lines.map((line) => {
      const [x, y, z] = domain.map(line);
      return Array.from(x, (_, p) => box.project(x[p], y[p], z[p]).slice(0, 2) as [number, number]);
    });
    return element('path', { d: pathOf(inPixels), ...style });
  };
  const grid = polarGrid();
  const [cos, sin] = grid[0];
  const globe = range(0, Math.PI - 0.1, Math.PI / 8).flatMap((angle) => {
    const [a, b] = [Math.cos(angle), Math.sin(angle)];
    return [
      [cos.map((x) => a * x), cos.map((x) => b * x), sin],
      [cos.map((x) => b * x), sin.map((y) => b * y), cos.map(() => a)],
    ];
  });
  const wireframe = draw(globe, WIREFRAME);
  const panels = ['z', 'y', 'x'].map((name, k) => {
    const [rim, ...lines] = grid.map((line) => line.toSpliced(2 - k, 0, new Float64Array(line[0].length)));
    const panel = box.enclose(wireframe, draw(lines, LINES), draw([rim], BOUNDARY));
    return titled(panel, `the image of the disk ${name} = 0`, { size: FONT_SIZE });
  });
  return inRows(panels, 3, 0.5);
}

/** The circles from the outermost in, then the rays. */
function polarGrid(): Points[] {
  const curve = (steps: number, polar: (share: number) => Pair): Points => {
    const points = range(steps + 1).map((i) => polar(i / steps));
    return [Math.cos, Math.sin].map((wave) => Float64Array.from(points, ([r, theta]) => r * wave(theta)));
  };
  return [
    ...range(10, 0, -1).map((j) => curve(100 * j, (share) => [j / 10, 2 * Math.PI * share])),
    ...range(20).map((j) => curve(100, (share) => [share, (j * Math.PI) / 10])),
  ];
}
