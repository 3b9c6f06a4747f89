const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** `2.5e-7` as 2.5 × 10⁻⁷, and a hyphen as a minus sign. */
export function typeset(numeral: string): string {
  const [mantissa, exponent] = numeral.split('e');
  const power = exponent
    ?.replace('+', '')
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
  return mantissa.replace('-', '−') + (power ? ` × 10${power}` : '');
}

/** A number down to the digit that an absolute `error` leaves in doubt. */
export function formatWithin(value: number, error: number): string {
  return typeset(numeralOf(value, error));
}

/** A short label for a mark on a scale of this length. */
export function formatTick(value: number, length: number): string {
  return numeralOf(value, length / 1000)
    .replace('+', '')
    .replaceAll('-', '−');
}

function numeralOf(value: number, error: number): string {
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  const digits = Math.min(13, magnitude - Math.floor(Math.log10(error)) + 1);
  if (!(digits >= 1)) return '0';
  const rounded = Number(value.toPrecision(digits));
  return magnitude < -4 || magnitude > 6 ? rounded.toExponential() : String(rounded);
}

export function formatEstimate(error: number): string {
  if (!Number.isFinite(error)) return 'unknown';
  return error ? typeset(error.toExponential(1)) : '0';
}

export function formatDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.ceil(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}
