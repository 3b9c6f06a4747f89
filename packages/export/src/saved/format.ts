import * as v from 'valibot';

// docs/saved-solutions.md describes this format. Every later release must go on reading it.

export const FORMAT = 'ellipsa-solution';
export const VERSION = 1;

const finite = v.pipe(v.number(), v.finite());
const size = v.pipe(finite, v.minValue(0));
const count = v.pipe(size, v.integer());
/** JSON has no infinity. */
const unbounded = v.pipe(
  v.nullable(v.number()),
  v.transform((value) => value ?? Infinity),
);
const polynomial = v.object({ degree: count, coefficients: v.array(finite) });
const warnings = v.array(v.object({ code: v.string(), message: v.string() }));

export const schema = v.object({
  format: v.literal(FORMAT),
  version: v.literal(VERSION),
  dimension: v.picklist([2, 3]),
  domain: v.object({
    map: v.array(polynomial),
    boundaryError: size,
    fitDistance: v.optional(size),
    warnings,
  }),
  u: polynomial,
  report: v.object({
    status: v.picklist(['converged', 'unresolved', 'diverged']),
    degree: count,
    errorEstimate: unbounded,
    tolerance: size,
    basis: v.string(),
    coefficients: v.array(finite),
    history: v.array(
      v.object({
        degree: count,
        unknowns: count,
        steps: count,
        linearSteps: count,
        residuals: v.array(unbounded),
        converged: v.boolean(),
        errorEstimate: v.optional(unbounded),
      }),
    ),
    warnings,
  }),
  probes: v.array(v.array(finite)),
  checksum: v.optional(v.string()),
});

export type Saved = v.InferOutput<typeof schema>;
export type SavedPolynomial = Saved['u'];

/** 32-bit FNV-1a of the coefficients as little-endian doubles, so that it survives any reformatting of the text. */
export function checksumOf(polynomials: readonly SavedPolynomial[]): string {
  const double = new DataView(new ArrayBuffer(8));
  let hash = 0x811c9dc5;
  for (const { coefficients } of polynomials) {
    for (const coefficient of coefficients) {
      // JSON writers differ on the sign of zero.
      double.setFloat64(0, coefficient || 0, true);
      for (let byte = 0; byte < 8; byte++) hash = Math.imul(hash ^ double.getUint8(byte), 0x01000193);
    }
  }
  return (hash >>> 0).toString(16).padStart(8, '0');
}
