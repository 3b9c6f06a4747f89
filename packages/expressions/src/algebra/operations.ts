import { besselJ0, besselJ1, besselJ1Slope, erf, erfc } from './special-functions.js';

/** Every operation that a graph may hold, on numbers. Those of one argument ignore the second. */
export const OPERATIONS = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  /**
   * The product in derivatives, where zero times anything is zero. So the slope of u*sqrt(u) at 0, or of
   * sqrt(max(u, 0)) below 0, is 0 and not NaN.
   */
  chain: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
  negate: (a) => -a,
  pow: Math.pow,
  atan2: Math.atan2,
  hypot: (a, b) => {
    // Math.hypot is ten times slower, and needed only where the squares leave the range of doubles.
    const square = a * a + b * b;
    return square > 1e-290 && square < 1e290 ? Math.sqrt(square) : Math.hypot(a, b);
  },
  min: Math.min,
  max: Math.max,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  expm1: Math.expm1,
  log: Math.log,
  log10: Math.log10,
  log2: Math.log2,
  log1p: Math.log1p,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
  step: (a) => (a >= 0 ? 1 : a < 0 ? 0 : NaN),
  erf,
  erfc,
  j0: besselJ0,
  j1: besselJ1,
  j1Slope: besselJ1Slope,
} satisfies Record<string, (a: number, b: number) => number>;

export type Operation = keyof typeof OPERATIONS;
