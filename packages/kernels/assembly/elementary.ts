// AssemblyScript. Elementary functions of two doubles at once, by Taylor series on a reduced argument. They are
// within two units in the last place, and use no tables, as all of the memory is the caller's.

/** Adding this to a whole number leaves that number in the low bits. */
const LOW_BITS: f64 = 6755399441055744;
/** Up to here, a count of quadrants times each leading part of pi / 2 is exact. */
const LARGEST_ANGLE: f64 = 1e6;

function horner(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

function less(x: v128, k: v128, part: f64): v128 {
  return f64x2.sub(x, f64x2.mul(k, f64x2.splat(part)));
}

function twoTo(k: v128): v128 {
  return i64x2.shl(f64x2.add(k, f64x2.splat(LOW_BITS + 1023)), 52);
}

export function exp(argument: v128): v128 {
  const x = f64x2.pmin(f64x2.pmax(argument, f64x2.splat(-750)), f64x2.splat(710));
  const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(Math.LOG2E)));
  const r = less(less(x, k, 0.6931471804855391), k, 7.440617110012397e-11);
  let sum = horner(f64x2.splat(1.0 / 6227020800), r, 1.0 / 479001600);
  sum = horner(horner(horner(sum, r, 1.0 / 39916800), r, 1.0 / 3628800), r, 1.0 / 362880);
  sum = horner(horner(horner(sum, r, 1.0 / 40320), r, 1.0 / 5040), r, 1.0 / 720);
  sum = horner(horner(horner(sum, r, 1.0 / 120), r, 1.0 / 24), r, 1.0 / 6);
  sum = horner(horner(horner(sum, r, 0.5), r, 1), r, 1);
  // In two steps, so that the result may overflow or be subnormal.
  const half = f64x2.floor(f64x2.mul(k, f64x2.splat(0.5)));
  return f64x2.mul(f64x2.mul(sum, twoTo(half)), twoTo(f64x2.sub(k, half)));
}

/** sin(x + quadrants pi / 2), or NaN past the largest angle. */
export function sine(x: v128, quadrants: f64): v128 {
  const k = f64x2.nearest(f64x2.mul(x, f64x2.splat(2 / Math.PI)));
  const r = less(less(less(x, k, 1.5707963267341256), k, 6.077100506303966e-11), k, 2.0222662487959506e-21);
  const s = f64x2.mul(r, r);

  let odd = horner(f64x2.splat(1.0 / 355687428096000), s, -1.0 / 1307674368000);
  odd = horner(horner(horner(odd, s, 1.0 / 6227020800), s, -1.0 / 39916800), s, 1.0 / 362880);
  odd = horner(horner(horner(odd, s, -1.0 / 5040), s, 1.0 / 120), s, -1.0 / 6);
  odd = f64x2.add(r, f64x2.mul(f64x2.mul(r, s), odd));

  let even = horner(f64x2.splat(1.0 / 20922789888000), s, -1.0 / 87178291200);
  even = horner(horner(horner(even, s, 1.0 / 479001600), s, -1.0 / 3628800), s, 1.0 / 40320);
  even = horner(horner(horner(horner(even, s, -1.0 / 720), s, 1.0 / 24), s, -0.5), s, 1);

  const turn = f64x2.add(k, f64x2.splat(LOW_BITS + quadrants));
  const value = v128.bitselect(even, odd, i64x2.neg(v128.and(turn, i64x2.splat(1))));
  const signed = v128.xor(value, i64x2.shl(i64x2.shr_u(turn, 1), 63));
  return v128.or(signed, f64x2.gt(f64x2.abs(x), f64x2.splat(LARGEST_ANGLE)));
}
