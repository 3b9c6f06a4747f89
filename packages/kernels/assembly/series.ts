// AssemblyScript. Sums over polynomials that are computed as they are needed, so that no table leaves the cache.
// `Program` in src/program.ts says what each of these computes.
import { advance } from './pointwise';

// For each two points the scratch holds t, the latest polynomial, the one before, and the four rows' values.
// Side by side, one pointer reaches them all.
const NOW: usize = 16;
const BEFORE: usize = 32;
const VALUES: usize = 48;
const SLOT: usize = 112;

export function synthesise(
  f: usize,
  g: usize,
  stride: usize,
  u: usize,
  v: usize,
  terms: usize,
  count: usize,
  t: usize,
  first: usize,
  length: usize,
): void {
  const zero = f64x2.splat(0);
  const scratch = t + length,
    end = scratch + 7 * length;
  start(t, first, length);
  // Two polynomials at a time, which halves the stores.
  for (let k: usize = 0; k < count; k += 2, u += 32, v += 32, terms += 48) {
    const both = k + 1 < count;
    const a = v128.load64_splat(terms, 8),
      b = v128.load64_splat(terms, 16),
      c = v128.load64_splat(terms, 24),
      a2 = v128.load64_splat(terms, 32),
      b2 = v128.load64_splat(terms, 40),
      c2 = v128.load64_splat(terms, 48);
    const x0 = v128.load64_splat(u),
      x1 = v128.load64_splat(u, 8),
      x2 = v128.load64_splat(v),
      x3 = v128.load64_splat(v, 8);
    const y0 = both ? v128.load64_splat(u, 16) : zero,
      y1 = both ? v128.load64_splat(u, 24) : zero,
      y2 = both ? v128.load64_splat(v, 16) : zero,
      y3 = both ? v128.load64_splat(v, 24) : zero;
    for (let at = scratch; at < end; at += SLOT) {
      const x = v128.load(at),
        p = v128.load(at, NOW);
      const q = advance(a, b, c, x, p, v128.load(at, BEFORE));
      v128.store(at, q, BEFORE);
      v128.store(at, advance(a2, b2, c2, x, q, p), NOW);
      v128.store(at, plus(plus(v128.load(at, VALUES), x0, p), y0, q), VALUES);
      v128.store(at, plus(plus(v128.load(at, VALUES + 16), x1, p), y1, q), VALUES + 16);
      v128.store(at, plus(plus(v128.load(at, VALUES + 32), x2, p), y2, q), VALUES + 32);
      v128.store(at, plus(plus(v128.load(at, VALUES + 48), x3, p), y3, q), VALUES + 48);
    }
  }
  for (let i: usize = 0, at = scratch; at < end; i += 16, at += SLOT) {
    v128.store(f + i, v128.load(at, VALUES));
    v128.store(f + stride + i, v128.load(at, VALUES + 16));
    v128.store(g + i, v128.load(at, VALUES + 32));
    v128.store(g + stride + i, v128.load(at, VALUES + 48));
  }
}

export function analyse(
  f: usize,
  g: usize,
  stride: usize,
  u: usize,
  v: usize,
  terms: usize,
  count: usize,
  t: usize,
  first: usize,
  length: usize,
): void {
  const zero = f64x2.splat(0);
  const scratch = t + length,
    end = scratch + 7 * length;
  start(t, first, length);
  for (let i: usize = 0, at = scratch; at < end; i += 16, at += SLOT) {
    v128.store(at, v128.load(f + i), VALUES);
    v128.store(at, v128.load(f + stride + i), VALUES + 16);
    v128.store(at, v128.load(g + i), VALUES + 32);
    v128.store(at, v128.load(g + stride + i), VALUES + 48);
  }
  for (; count; count--, u += 16, v += 16, terms += 24) {
    const a = v128.load64_splat(terms, 8),
      b = v128.load64_splat(terms, 16),
      c = v128.load64_splat(terms, 24);
    // prettier-ignore
    let s0 = zero, s1 = zero, s2 = zero, s3 = zero;
    for (let at = scratch; at < end; at += SLOT) {
      const p = v128.load(at, NOW);
      v128.store(at, advance(a, b, c, v128.load(at), p, v128.load(at, BEFORE)), NOW);
      v128.store(at, p, BEFORE);
      s0 = plus(s0, p, v128.load(at, VALUES));
      s1 = plus(s1, p, v128.load(at, VALUES + 16));
      s2 = plus(s2, p, v128.load(at, VALUES + 32));
      s3 = plus(s3, p, v128.load(at, VALUES + 48));
    }
    v128.store(u, sums(s0, s1));
    v128.store(v, sums(s2, s3));
  }
}

function start(t: usize, first: usize, length: usize): void {
  for (let i: usize = 0, at = t + length; i < length; i += 16, at += SLOT) {
    v128.store(at, v128.load(t + i));
    v128.store(at, v128.load(first + i), NOW);
    for (let part = BEFORE; part < SLOT; part += 16) v128.store(at + part, f64x2.splat(0));
  }
}

function plus(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

function sums(s: v128, t: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(s, t, 0, 2), v128.shuffle<f64>(s, t, 1, 3));
}
