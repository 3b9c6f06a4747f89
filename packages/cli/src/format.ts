import type { Progress } from '@ellipsa/core';

/** Rows as lines, with their columns aligned. */
export function formatTable(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)));
  const line = (row: readonly string[]): string => row.map((cell, k) => cell.padEnd(widths[k])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

/** A number down to the digit that an absolute `error` leaves in doubt, and to at most 13 digits. */
export function formatNumber(value: number, error = 0): string {
  if (!Number.isFinite(value) || value === 0) return String(value);
  // Where nothing is known, the leading digits still show what was found.
  if (!Number.isFinite(error)) return formatNumber(value, Math.abs(value) / 100);
  const digits = Math.floor(Math.log10(Math.abs(value))) - Math.floor(Math.log10(error)) + 1;
  if (digits < 1) return '0';
  const rounded = Number(value.toPrecision(Math.min(13, digits)));
  return Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9 ? rounded.toExponential() : String(rounded);
}

/** An error or a residual, of which two digits say enough. */
export function formatError(error: number): string {
  return Number.isFinite(error) ? error.toExponential(1) : 'unknown';
}

export function formatProgress({ degree, unknowns, step, residual, errorEstimate }: Progress): string {
  const estimate = errorEstimate === undefined ? '' : `, error ${formatError(errorEstimate)}`;
  return `degree ${degree} (${unknowns} unknowns), step ${step}, residual ${formatError(residual)}${estimate}`;
}
