import { EllipsaError, type Solution } from '@ellipsa/core';
import type { PictureOptions } from '../svg/panel.js';
import { plotChart } from './chart.js';

/** What `study` returns. */
interface MeasuredErrors {
  readonly rows: readonly { readonly degree: number; readonly error: number }[];
}

const DEGREE = { label: 'degree n', integer: true };

/** Error against degree as SVG: the errors that a study measured, or the estimates that a solve made on its way. */
export function plotErrors(result: Solution | MeasuredErrors, { title }: PictureOptions = {}): string {
  if ('rows' in result) {
    const points = result.rows.map(({ degree, error }) => [degree, error]);
    return plotChart({
      title,
      x: DEGREE,
      y: { label: 'maximum error', log: true },
      series: [{ points, markers: true }],
    });
  }
  if (!result.history) {
    throw new EllipsaError('invalid-value', 'Only a solve or a study has errors to draw against the degree.');
  }
  const estimates = new Map(
    result.history.map(({ degree, errorEstimate }) => [degree, errorEstimate ?? NaN]),
  );
  estimates.set(result.degree, result.errorEstimate);
  const points = [...estimates].filter(([, estimate]) => Number.isFinite(estimate)).sort(([a], [b]) => a - b);
  const degrees = [Math.min(...estimates.keys()), Math.max(...estimates.keys()) + 1];
  return plotChart({
    title,
    x: DEGREE,
    y: { label: 'max |error| / max |u|', log: true },
    series: [
      { label: 'error estimate', points, markers: true },
      { label: 'tolerance', points: degrees.map((degree) => [degree, result.tolerance]), dashed: true },
    ],
  });
}
