import { range, ticks } from 'd3-array';
import { powerOfTen, textWidth, typeset } from './text.js';

export interface Axis {
  /** The label, with any offset and factor that the ticks leave out: `(x − 1000) / 10⁻³`. */
  readonly title: string;
  readonly ticks: readonly { readonly value: number; readonly label: string }[];
  readonly minorTicks: readonly number[];
  /** From 0 at the start of the axis to 1 at its end. */
  share(value: number): number;
}

export interface Interval {
  readonly min: number;
  readonly max: number;
}

/** About `count` ticks at round values, whose labels stay short at any scale and offset. */
export function linearAxis({ min, max }: Interval, label: string, count: number, integer = false): Axis {
  const offset = offsetFor({ min, max });
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(min - offset), Math.abs(max - offset))));
  const exponent = magnitude > 4 || magnitude < -2 ? magnitude : 0;
  const unit = 10 ** exponent;
  const slack = 1e-6 * (max - min);
  const within = (wanted: number): number[] =>
    ticks((min - offset - slack) / unit, (max - offset + slack) / unit, wanted);
  let shown = within(count);
  while (shown.length < 2 && count < 10) shown = within(++count);
  // In "y, stretched 5×", the offset and the factor go with y.
  const [, name = label, remark = ''] = /^(\w+)(, .*)$/.exec(label) ?? [];
  const shifted = offset ? `${name} ${offset < 0 ? '+' : '−'} ${typeset(Math.abs(offset), 15)}` : name;
  const scaled = exponent ? `${offset ? `(${shifted})` : shifted} / ${powerOfTen(exponent)}` : shifted;
  return {
    title: scaled + remark,
    ticks: shown
      .map((tick) => ({ value: offset + tick * unit, label: typeset(tick) }))
      .filter(({ value }) => !integer || Number.isInteger(value)),
    minorTicks: [],
    share: (value) => (value - min) / (max - min),
  };
}

/** The roundest number near an interval that is short for its distance from 0, and otherwise 0. */
export function offsetFor({ min, max }: Interval): number {
  const middle = min / 2 + max / 2;
  if (Math.abs(middle) < 2000 * (max - min)) return 0;
  for (let digits = 1; digits < 16; digits++) {
    const offset = Number(middle.toPrecision(digits));
    if (Math.abs(offset - middle) <= 5 * (max - min)) return offset;
  }
  return middle;
}

/** At most about `count` ticks at powers of ten. The interval holds at least two of them. */
export function logAxis({ min, max }: Interval, title: string, count: number): Axis {
  const [low, high] = [Math.log10(min), Math.log10(max)];
  const decades = range(Math.ceil(low - 1e-9), Math.floor(high + 1e-9) + 1);
  const stride = Math.ceil((high - low) / count - 1e-9);
  const multiples = stride > 1 || decades.length > 9 ? [1] : range(1, 10);
  return {
    title,
    ticks: decades
      .filter((exponent) => exponent % stride === 0)
      .map((exponent) => ({ value: 10 ** exponent, label: powerOfTen(exponent) })),
    minorTicks: [decades[0] - 1, ...decades]
      .flatMap((exponent) => multiples.map((multiple) => multiple * 10 ** exponent))
      .filter((value) => value >= min && value <= max),
    share: (value) => (Math.log10(value) - low) / (high - low),
  };
}

export function widestTick(axis: Axis): number {
  return Math.max(0, ...axis.ticks.map(({ label }) => textWidth(label)));
}
