/** Brackets, signs and powers inside one another. */
export const MAX_NESTING = 200;

/** Numbers, names and operators in one expression, together with the definitions that it uses. */
export const MAX_LENGTH = 500_000;

/** The same count with every use of a `let` name written out, which a doubling chain soon passes. */
export const MAX_EXPANSION = 100_000_000;
