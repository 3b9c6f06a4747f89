// AssemblyScript. `Program` in src/program.ts says what each of these computes.

export function mirror(x: usize, arrays: usize, length: usize): void {
  for (let y = x + (arrays - 1) * length; x < y; y -= 2 * length) {
    for (const end = x + length; x < end; x += 16, y += 16) {
      const a = v128.load(x),
        b = v128.load(y);
      v128.store(x, f64x2.add(a, b));
      v128.store(y, f64x2.sub(a, b));
    }
  }
}

export function butterfly4(x: usize, length: usize): void {
  for (let p = x; p < x + length; p += 16) {
    const q = p + length,
      r = q + length,
      s = r + length;
    const a = v128.load(p),
      b = v128.load(q),
      c = v128.load(r),
      d = v128.load(s);
    const e = f64x2.add(a, b),
      f = f64x2.sub(a, b),
      g = f64x2.add(c, d),
      h = f64x2.sub(c, d);
    v128.store(p, f64x2.add(e, g));
    v128.store(q, f64x2.add(f, h));
    v128.store(r, f64x2.sub(e, g));
    v128.store(s, f64x2.sub(f, h));
  }
}

export function product(out: usize, a: usize, b: usize, length: usize, add: bool): void {
  for (let i: usize = 0; i < length; i += 16) {
    const x = f64x2.mul(v128.load(a + i), v128.load(b + i));
    v128.store(out + i, add ? f64x2.add(x, v128.load(out + i)) : x);
  }
}

export function tensor2(v: usize, vStride: usize, t: usize, tStride: usize, length: usize): void {
  for (const end = v + length; v < end; v += 16, t += 16) {
    const x = v128.load(v),
      y = v128.load(v + vStride),
      xy = v128.load(t + tStride);
    v128.store(v, f64x2.add(f64x2.mul(v128.load(t), x), f64x2.mul(xy, y)));
    v128.store(v + vStride, f64x2.add(f64x2.mul(xy, x), f64x2.mul(v128.load(t + 2 * tStride), y)));
  }
}

export function tensor3(v: usize, vStride: usize, t: usize, tStride: usize, length: usize): void {
  for (const end = v + length; v < end; v += 16, t += 16) {
    const x = v128.load(v),
      y = v128.load(v + vStride),
      z = v128.load(v + 2 * vStride);
    const xx = v128.load(t),
      xy = v128.load(t + tStride),
      xz = v128.load(t + 2 * tStride);
    const yy = v128.load(t + 3 * tStride),
      yz = v128.load(t + 4 * tStride),
      zz = v128.load(t + 5 * tStride);
    v128.store(v, f64x2.add(f64x2.add(f64x2.mul(xx, x), f64x2.mul(xy, y)), f64x2.mul(xz, z)));
    v128.store(v + vStride, f64x2.add(f64x2.add(f64x2.mul(xy, x), f64x2.mul(yy, y)), f64x2.mul(yz, z)));
    v128.store(v + 2 * vStride, f64x2.add(f64x2.add(f64x2.mul(xz, x), f64x2.mul(yz, y)), f64x2.mul(zz, z)));
  }
}

export function recurrence(
  out: usize,
  stride: usize,
  rows: usize,
  t: usize,
  s: usize,
  terms: usize,
  length: usize,
): void {
  const first = v128.load64_splat(terms);
  for (let i: usize = 0; i < length; i += 16) v128.store(out + i, first);
  // For the first step c is 0, so any finite row serves as the one before. Two steps at a time halve the loads.
  // A last lone step stores the one after it first, and overwrites it.
  for (let before = out, done: usize = 1; done < rows; done += 2, terms += 48) {
    const next = out + stride;
    const last = done + 1 < rows ? next + stride : next;
    const later = done + 1 < rows ? terms + 24 : terms;
    const a = v128.load64_splat(terms, 8),
      b = v128.load64_splat(terms, 16),
      c = v128.load64_splat(terms, 24),
      a2 = v128.load64_splat(later, 8),
      b2 = v128.load64_splat(later, 16),
      c2 = v128.load64_splat(later, 24);
    for (let i: usize = 0; i < length; i += 16) {
      const x = v128.load(t + i),
        y = v128.load(s + i),
        p = v128.load(out + i);
      const q = advance(a, b, f64x2.mul(c, y), x, p, v128.load(before + i));
      v128.store(last + i, advance(a2, b2, f64x2.mul(c2, y), x, q, p));
      v128.store(next + i, q);
    }
    before = next;
    out = last;
  }
}

/** (a t + b) now - c before */
export function advance(a: v128, b: v128, c: v128, t: v128, now: v128, before: v128): v128 {
  return f64x2.sub(f64x2.mul(f64x2.add(f64x2.mul(a, t), b), now), f64x2.mul(c, before));
}

export function horner(
  row: usize,
  stride: usize,
  degree: usize,
  sines: usize,
  x: usize,
  y: usize,
  length: usize,
): void {
  for (let above = row + degree * stride; above > row; above -= stride) {
    for (let i: usize = 0, at = above - stride; i < length; i += 16, at += 16) {
      const a = v128.load(x + i),
        b = v128.load(y + i),
        c = v128.load(above + i),
        s = v128.load(above + sines + i);
      v128.store(at, f64x2.add(f64x2.add(f64x2.mul(c, a), f64x2.mul(s, b)), v128.load(at)));
      v128.store(at + sines, f64x2.add(f64x2.sub(f64x2.mul(s, a), f64x2.mul(c, b)), v128.load(at + sines)));
    }
  }
}
