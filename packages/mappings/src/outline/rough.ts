import type { Warning } from '@ellipsa/core';
import { formatSize } from './frame.js';
import type { Frame } from './frame.js';

/** For a boundary that polynomials follow only to within `error`, which is largest at `worst`. */
export function roughWarning(
  worst: readonly number[],
  frame: Frame,
  error: number,
  thickness: number,
): Warning {
  const accuracy = `Expect a relative accuracy of about ${formatSize(error / thickness)}.`;
  const cause =
    worst.length === 2 ? 'a sharp bend or a jump in curvature' : 'a corner, an edge or a sharp bend';
  const message =
    error < 100 * frame.rounding
      ? `The outline is so far from the origin that rounding blurs it by ${frame.describeLength(error)}.`
      : `The outline is not smooth enough for the tolerance: it has ${cause} near ${frame.describe(worst)}. ` +
        `The solve uses a smooth one within ${frame.describeLength(error)} of it.`;
  return { code: 'rough-outline', message: `${message} ${accuracy}` };
}
