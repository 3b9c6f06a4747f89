import type { Level } from '../field/levels.js';
import { linearAxis, widestTick, type Axis } from './axis.js';
import { RULE, segment, TICK, titleLines } from './frame.js';
import { element, translate } from './markup.js';
import type { Panel } from './panel.js';
import { pathOf } from './path.js';
import { LINE_HEIGHT, sideLabel, text, typeset } from './text.js';

const WIDTH = 16;
const GAP = 8;

/** A panel with a colour bar to its right, which starts at `top`. */
export function withColourBar(
  panel: Panel,
  levels: readonly Level[],
  label: string,
  { top, height }: { top: number; height: number },
): Panel {
  const axis = levelAxis(levels, label, Math.min(9, height / 55));
  const down = (value: number): number => height * (1 - axis.share(value));
  const marks = axis.ticks.map(({ value }) => segment(WIDTH, down(value), TICK, 0));
  const titleAt = WIDTH + 4 * TICK + widestTick(axis);
  const title = titleLines(axis, height);
  const bar = translate(
    panel.width + GAP,
    top,
    // Each reaches to the top, so that no hairline shows between two.
    ...levels.map(({ from, colour }, i) =>
      element('rect', { width: WIDTH, height: i ? down(from) : height, fill: colour }),
    ),
    element('rect', { width: WIDTH, height, ...RULE }),
    element('path', { d: pathOf(marks), ...RULE }),
    ...axis.ticks.map((tick) => text(WIDTH + 2 * TICK, down(tick.value), tick.label, { anchor: 'start' })),
    sideLabel(titleAt, height / 2, title),
  );
  return {
    ...panel,
    width: panel.width + GAP + titleAt + title.length * LINE_HEIGHT,
    body: panel.body + bar,
  };
}

/** An axis over all the levels, with ticks where they meet if it can. That of a constant has its one value in the middle. */
export function levelAxis(levels: readonly Level[], label: string, count: number): Axis {
  const [min, max] = [levels[0].from, levels[levels.length - 1].to];
  if (min < max) {
    const axis = linearAxis({ min, max }, label, count);
    const onEdges = axis.ticks.filter(
      ({ value }) => Math.abs(Math.sin(Math.PI * levels.length * axis.share(value))) < 0.1,
    );
    return onEdges.length > 2 ? { ...axis, ticks: onEdges } : axis;
  }
  return { title: label, ticks: [{ value: min, label: typeset(min, 6) }], minorTicks: [], share: () => 0.5 };
}
