import { extent } from 'd3-array';
import { linearAxis, logAxis, type Axis } from '../svg/axis.js';
import { Frame } from '../svg/frame.js';
import { element, translate } from '../svg/markup.js';
import { toSvg, type Panel, type PictureOptions } from '../svg/panel.js';
import { pathOf, type Pair } from '../svg/path.js';
import { INK, text, textWidth } from '../svg/text.js';

export interface Chart extends PictureOptions {
  readonly x: ChartAxis;
  readonly y: ChartAxis;
  readonly series: readonly Series[];
  /** Points to single out. */
  readonly marks?: readonly { readonly point: readonly number[]; readonly label?: string }[];
}

export interface ChartAxis {
  readonly label: string;
  readonly log?: boolean;
  /** Put ticks at whole numbers only. */
  readonly integer?: boolean;
}

export interface Series {
  /** Each is [x, y]. One that cannot be drawn, such as NaN or 0 on a log axis, breaks the line. */
  readonly points: readonly (readonly number[])[];
  /** Its entry in the legend. */
  readonly label?: string;
  /** Default true. */
  readonly line?: boolean;
  readonly dashed?: boolean;
  readonly markers?: boolean;
  /** Which of the palette's colours, from 0. By default, its place among the series. */
  readonly colour?: number;
}

const [WIDTH, HEIGHT] = [480, 330];
/** From Okabe and Ito's palette, which colour-blind readers can tell apart. Markers differ too, for grey print. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];
const MARKERS = [
  'm-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0',
  'm-2.7 -2.7h5.4v5.4h-5.4z',
  'm0 -3.9l3.6 6.2h-7.2z',
  'm0 -3.8l3.8 3.8l-3.8 3.8l-3.8 -3.8z',
];

/** A line chart as SVG, with a legend if any series has a label. */
export function plotChart(chart: Chart): string {
  const { x, y, series, marks = [] } = chart;
  const canDraw = (point: readonly number[]): point is Pair =>
    [x, y].every(({ log }, i) => Number.isFinite(point[i]) && (!log || point[i] > 0));
  const all = [...series.flatMap(({ points }) => points), ...marks.map(({ point }) => point)].filter(canDraw);
  const frame = new Frame(axisFor(x, all, 0, 8), axisFor(y, all, 1, y.log ? 10 : 6), WIDTH, HEIGHT);
  const curves = series.map((one, index) => {
    const runs: Pair[][] = [[]];
    for (const point of one.points) {
      if (canDraw(point)) runs[runs.length - 1].push(frame.pixel(point));
      else runs.push([]);
    }
    // A point with no neighbour would otherwise not show.
    const dots = runs.filter((run) => one.markers || one.line === false || run.length === 1);
    return draw(one, index, runs, dots.flat());
  });
  const singled = marks.map(({ point, label }) => (canDraw(point) ? mark(frame.pixel(point), label) : ''));
  const empty = all.length ? '' : text(WIDTH / 2, HEIGHT / 2, 'no values to show');
  const panel = frame.enclose(frame.gridLines(), ...curves, ...singled, empty);
  return toSvg(withLegend(panel, series, frame.left), `${y.label} against ${x.label}`, chart);
}

function axisFor(
  { label, log, integer }: ChartAxis,
  points: readonly Pair[],
  i: number,
  count: number,
): Axis {
  const [low = 1, high = 1] = extent(points, (point) => point[i]);
  if (log) {
    const [first, last] = [Math.floor(Math.log10(low) - 0.02), Math.ceil(Math.log10(high) + 0.02)];
    return logAxis(
      { min: Math.max(Number.MIN_VALUE, 10 ** first), max: Math.min(Number.MAX_VALUE, 10 ** last) },
      label,
      count,
    );
  }
  const isFlat = high - low <= 1e-13 * Math.abs(high);
  const margin = isFlat ? (integer ? 1 : Math.abs(high) / 10 || 1) : 0.04 * (high - low);
  return linearAxis({ min: low - margin, max: high + margin }, label, count, integer);
}

function draw(series: Series, index: number, runs: readonly Pair[][], dots: readonly Pair[]): string {
  const { line = true, dashed, colour = index } = series;
  const ink = PALETTE[colour % PALETTE.length] ?? INK;
  const stroke = { stroke: ink, 'stroke-width': 1.7, 'stroke-dasharray': dashed ? '6 4' : undefined };
  const shapes = dots.map(([x, y]) => `M${x.toFixed(2)} ${y.toFixed(2)}${MARKERS[index % MARKERS.length]}`);
  return (
    (line ? element('path', { d: pathOf(runs), fill: 'none', 'stroke-linejoin': 'round', ...stroke }) : '') +
    (dots.length ? element('path', { d: shapes.join(''), fill: ink }) : '')
  );
}

/** The label goes on the side that has more room, over a white halo. */
function mark([x, y]: Pair, label = ''): string {
  const ring = element('circle', { cx: x, cy: y, r: 4, fill: '#fff', stroke: INK, 'stroke-width': 1.5 });
  if (!label) return ring;
  const [at, anchor] = x > WIDTH / 2 ? ([x - 10, 'end'] as const) : ([x + 10, 'start'] as const);
  const halo = { stroke: '#fff', 'stroke-width': 3, 'stroke-linejoin': 'round', 'paint-order': 'stroke' };
  return ring + element('g', halo, text(at, y, label, { anchor }));
}

/** The legend stands above the frame, where it can hide no data. */
function withLegend(panel: Panel, series: readonly Series[], left: number): Panel {
  const [sample, rowHeight] = [28, 19];
  let [x, rows, right] = [0, 0, 0];
  const entries = series.map((one, index) => {
    if (!one.label || series.findIndex(({ label }) => label === one.label) < index) return '';
    const width = sample + 6 + textWidth(one.label);
    if (!rows || x + width > WIDTH) [x, rows] = [0, rows + 1];
    const line = [0, sample].map((along): Pair => [along, 0]);
    const key = draw(one, index, [line], one.markers || one.line === false ? [[sample / 2, 0]] : []);
    const entry = translate(
      left + x,
      rowHeight * (rows - 0.5),
      key,
      text(sample + 6, 0, one.label, { anchor: 'start' }),
    );
    right = Math.max(right, left + x + width);
    x += width + 16;
    return entry;
  });
  return {
    width: Math.max(panel.width, right),
    height: panel.height + rows * rowHeight,
    body: entries.join('') + translate(0, rows * rowHeight, panel.body),
  };
}
