import { bisectRight } from 'd3-array';
import { rgb } from 'd3-color';
import type { Level } from '../field/levels.js';
import type { Sheet } from '../field/sheet.js';
import type { Box, Triple } from '../svg/box.js';

/** Rows of red, green, blue and opacity, from the top. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Towards the light, in a box's pixels: from the left, above and in front. */
const LIGHT = [-0.42, -0.58, 0.7];
/** A step in depth of more pixels than this is an edge of the surface. */
const CLIFF = 12;

/** The graph of a sheet's values, lit and with hidden parts removed by a depth buffer, at `zoom` dots a pixel. */
export function relief(sheet: Sheet, box: Box, levels: readonly Level[], zoom: number): Raster {
  const [width, height] = [box.width, box.height].map((side) => Math.ceil(zoom * side));
  const nodes = Array.from(sheet.values, (value, p) => box.project(sheet.s[p], sheet.t[p], value));
  const lights = brightness(nodes, sheet.size);
  const thresholds = levels.slice(1).map(({ from }) => from);
  const depth = new Float32Array(width * height).fill(-Infinity);
  const light = new Float32Array(depth.length);
  const level = new Uint16Array(depth.length);

  const paint = (p: number, q: number, r: number): void => {
    const [ax, ay, az] = nodes[p];
    const [bx, by, bz] = nodes[q];
    const [cx, cy, cz] = nodes[r];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    const lastRow = Math.min(height - 1, zoom * Math.max(ay, by, cy));
    const lastColumn = Math.min(width - 1, zoom * Math.max(ax, bx, cx));
    for (let row = Math.max(0, Math.floor(zoom * Math.min(ay, by, cy))); row <= lastRow; row++) {
      for (
        let column = Math.max(0, Math.floor(zoom * Math.min(ax, bx, cx)));
        column <= lastColumn;
        column++
      ) {
        const x = (column + 0.5) / zoom - ax;
        const y = (row + 0.5) / zoom - ay;
        const b = (x * (cy - ay) - (cx - ax) * y) / area;
        const c = ((bx - ax) * y - x * (by - ay)) / area;
        const a = 1 - b - c;
        const dot = row * width + column;
        const nearness = a * az + b * bz + c * cz;
        if (!(Math.min(a, b, c) >= -1e-9 && nearness > depth[dot])) continue;
        depth[dot] = nearness;
        light[dot] = a * lights[p] + b * lights[q] + c * lights[r];
        level[dot] = bisectRight(thresholds, a * sheet.values[p] + b * sheet.values[q] + c * sheet.values[r]);
      }
    }
  };
  for (let j = 1; j < sheet.size; j++) {
    for (let p = j * sheet.size + 1; p < (j + 1) * sheet.size; p++) {
      paint(p, p - 1, p - sheet.size - 1);
      paint(p, p - sheet.size - 1, p - sheet.size);
    }
  }

  const colours = levels.map(({ colour }) => rgb(colour));
  const data = new Uint8Array(4 * depth.length);
  const neighbours = [1, width, -1, -width].map((step) => step * Math.ceil(zoom / 2));
  depth.forEach((nearness, dot) => {
    if (nearness === -Infinity) return;
    const isEdge = neighbours.some((step) => !(nearness - depth[dot + step] < CLIFF));
    const isContour = level[dot] !== level[dot + 1] || level[dot] !== level[dot + width];
    // Fewer shades compress better.
    const shade = isEdge ? 0.25 : (Math.round(96 * light[dot]) / 96) * (isContour ? 0.68 : 1);
    const { r, g, b } = colours[level[dot]];
    data[4 * dot] = shade * r;
    data[4 * dot + 1] = shade * g;
    data[4 * dot + 2] = shade * b;
    data[4 * dot + 3] = 255;
  });
  return { width, height, data };
}

/** How much of its colour each node shows. Both sides of the surface are lit alike. */
function brightness(nodes: readonly Triple[], size: number): number[] {
  return nodes.map((_, p) => {
    const tangent = (index: number, stride: number): number[] => {
      const [before, after] = [nodes[index ? p - stride : p], nodes[index < size - 1 ? p + stride : p]];
      return after.map((x, axis) => x - before[axis]);
    };
    const [[a, b, c], [d, e, f]] = [tangent(p % size, 1), tangent(Math.floor(p / size), size)];
    const normal = [b * f - c * e, c * d - a * f, a * e - b * d];
    const facing = normal.reduce((total, x, axis) => total + x * LIGHT[axis], 0) / Math.hypot(...normal);
    return 0.62 + 0.38 * Math.min(1, Math.abs(facing || 0));
  });
}
