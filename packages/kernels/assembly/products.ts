// AssemblyScript. Addresses and strides are in bytes. A vector holds two doubles, so rows have even length.

/** C[i][j] (+)= sum over k of A[k][i] B[k][j] */
export function multiply(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  width: usize,
  depth: usize,
  add: bool,
): void {
  const whole = rows & ~3;
  if (whole) fourRows(c, cStride, a, aStride, b, bStride, whole, width, depth, add);
  for (let i = whole; i < rows; i += 2) {
    twoRows(
      c + i * cStride,
      i + 1 < rows ? cStride : 0,
      a + (i << 3),
      aStride,
      b,
      bStride,
      width,
      depth,
      add,
    );
  }
}

// Tiles of 4 x 4: eight accumulators, which leaves enough of the sixteen registers for the operands.
function fourRows(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  width: usize,
  depth: usize,
  add: bool,
): void {
  const zero = f64x2.splat(0);
  let j: usize = 0;
  for (; j + 32 <= width; j += 32) {
    for (let i: usize = 0; i < rows; i += 4) {
      const c0 = c + i * cStride + j,
        c1 = c0 + cStride,
        c2 = c1 + cStride,
        c3 = c2 + cStride;
      let s0 = zero,
        s1 = zero,
        s2 = zero,
        s3 = zero,
        t0 = zero,
        t1 = zero,
        t2 = zero,
        t3 = zero;
      if (add) {
        s0 = v128.load(c0);
        t0 = v128.load(c0, 16);
        s1 = v128.load(c1);
        t1 = v128.load(c1, 16);
        s2 = v128.load(c2);
        t2 = v128.load(c2, 16);
        s3 = v128.load(c3);
        t3 = v128.load(c3, 16);
      }
      for (let p = a + (i << 3), q = b + j, k = depth; k; k--, p += aStride, q += bStride) {
        const left = v128.load(q),
          right = v128.load(q, 16);
        let x = v128.load64_splat(p);
        s0 = f64x2.add(s0, f64x2.mul(x, left));
        t0 = f64x2.add(t0, f64x2.mul(x, right));
        x = v128.load64_splat(p, 8);
        s1 = f64x2.add(s1, f64x2.mul(x, left));
        t1 = f64x2.add(t1, f64x2.mul(x, right));
        x = v128.load64_splat(p, 16);
        s2 = f64x2.add(s2, f64x2.mul(x, left));
        t2 = f64x2.add(t2, f64x2.mul(x, right));
        x = v128.load64_splat(p, 24);
        s3 = f64x2.add(s3, f64x2.mul(x, left));
        t3 = f64x2.add(t3, f64x2.mul(x, right));
      }
      v128.store(c0, s0);
      v128.store(c0, t0, 16);
      v128.store(c1, s1);
      v128.store(c1, t1, 16);
      v128.store(c2, s2);
      v128.store(c2, t2, 16);
      v128.store(c3, s3);
      v128.store(c3, t3, 16);
    }
  }
  if (j === width) return;
  for (let i: usize = 0; i < rows; i += 4) {
    const c0 = c + i * cStride + j,
      c1 = c0 + cStride,
      c2 = c1 + cStride,
      c3 = c2 + cStride;
    let s0 = zero,
      s1 = zero,
      s2 = zero,
      s3 = zero;
    if (add) {
      s0 = v128.load(c0);
      s1 = v128.load(c1);
      s2 = v128.load(c2);
      s3 = v128.load(c3);
    }
    for (let p = a + (i << 3), q = b + j, k = depth; k; k--, p += aStride, q += bStride) {
      const y = v128.load(q);
      s0 = f64x2.add(s0, f64x2.mul(v128.load64_splat(p), y));
      s1 = f64x2.add(s1, f64x2.mul(v128.load64_splat(p, 8), y));
      s2 = f64x2.add(s2, f64x2.mul(v128.load64_splat(p, 16), y));
      s3 = f64x2.add(s3, f64x2.mul(v128.load64_splat(p, 24), y));
    }
    v128.store(c0, s0);
    v128.store(c1, s1);
    v128.store(c2, s2);
    v128.store(c3, s3);
  }
}

// Tiles of 2 x 8. A stride of 0 means one row: the second is stored first, and the first overwrites it.
function twoRows(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  width: usize,
  depth: usize,
  add: bool,
): void {
  const zero = f64x2.splat(0);
  const second: usize = cStride ? 8 : 0;
  let j: usize = 0;
  for (; j + 64 <= width; j += 64) {
    const c0 = c + j,
      c1 = c0 + cStride;
    let s0 = zero,
      s1 = zero,
      s2 = zero,
      s3 = zero,
      t0 = zero,
      t1 = zero,
      t2 = zero,
      t3 = zero;
    if (add) {
      s0 = v128.load(c0);
      s1 = v128.load(c0, 16);
      s2 = v128.load(c0, 32);
      s3 = v128.load(c0, 48);
      t0 = v128.load(c1);
      t1 = v128.load(c1, 16);
      t2 = v128.load(c1, 32);
      t3 = v128.load(c1, 48);
    }
    for (let p = a, q = b + j, k = depth; k; k--, p += aStride, q += bStride) {
      const x = v128.load64_splat(p),
        y = v128.load64_splat(p + second);
      let z = v128.load(q);
      s0 = f64x2.add(s0, f64x2.mul(x, z));
      t0 = f64x2.add(t0, f64x2.mul(y, z));
      z = v128.load(q, 16);
      s1 = f64x2.add(s1, f64x2.mul(x, z));
      t1 = f64x2.add(t1, f64x2.mul(y, z));
      z = v128.load(q, 32);
      s2 = f64x2.add(s2, f64x2.mul(x, z));
      t2 = f64x2.add(t2, f64x2.mul(y, z));
      z = v128.load(q, 48);
      s3 = f64x2.add(s3, f64x2.mul(x, z));
      t3 = f64x2.add(t3, f64x2.mul(y, z));
    }
    v128.store(c1, t0);
    v128.store(c1, t1, 16);
    v128.store(c1, t2, 32);
    v128.store(c1, t3, 48);
    v128.store(c0, s0);
    v128.store(c0, s1, 16);
    v128.store(c0, s2, 32);
    v128.store(c0, s3, 48);
  }
  for (; j < width; j += 16) {
    const c0 = c + j,
      c1 = c0 + cStride;
    let s = zero,
      t = zero;
    if (add) {
      s = v128.load(c0);
      t = v128.load(c1);
    }
    for (let p = a, q = b + j, k = depth; k; k--, p += aStride, q += bStride) {
      const z = v128.load(q);
      s = f64x2.add(s, f64x2.mul(v128.load64_splat(p), z));
      t = f64x2.add(t, f64x2.mul(v128.load64_splat(p + second), z));
    }
    v128.store(c1, t);
    v128.store(c0, s);
  }
}

/** C[i][j] = sum over k of A[i][k] B[j][k]. Tiles of 4 x 2; past the edge they repeat the last row. */
export function dots(
  c: usize,
  cStride: usize,
  a: usize,
  aStride: usize,
  b: usize,
  bStride: usize,
  rows: usize,
  columns: usize,
  length: usize,
): void {
  const zero = f64x2.splat(0);
  for (let j: usize = 0; j < columns; j += 2) {
    const pair = j + 1 < columns;
    const b0 = b + j * bStride,
      b1 = pair ? b0 + bStride : b0;
    for (let i: usize = 0; i < rows; i += 4) {
      const i1 = min(i + 1, rows - 1),
        i2 = min(i + 2, rows - 1),
        i3 = min(i + 3, rows - 1);
      const a0 = a + i * aStride,
        a1 = a + i1 * aStride,
        a2 = a + i2 * aStride,
        a3 = a + i3 * aStride;
      let s0 = zero,
        s1 = zero,
        s2 = zero,
        s3 = zero,
        t0 = zero,
        t1 = zero,
        t2 = zero,
        t3 = zero;
      for (let k: usize = 0; k < length; k += 16) {
        const x = v128.load(b0 + k),
          y = v128.load(b1 + k);
        let z = v128.load(a0 + k);
        s0 = f64x2.add(s0, f64x2.mul(x, z));
        t0 = f64x2.add(t0, f64x2.mul(y, z));
        z = v128.load(a1 + k);
        s1 = f64x2.add(s1, f64x2.mul(x, z));
        t1 = f64x2.add(t1, f64x2.mul(y, z));
        z = v128.load(a2 + k);
        s2 = f64x2.add(s2, f64x2.mul(x, z));
        t2 = f64x2.add(t2, f64x2.mul(y, z));
        z = v128.load(a3 + k);
        s3 = f64x2.add(s3, f64x2.mul(x, z));
        t3 = f64x2.add(t3, f64x2.mul(y, z));
      }
      const out = c + (j << 3);
      storeSums(out + i * cStride, s0, t0, pair);
      storeSums(out + i1 * cStride, s1, t1, pair);
      storeSums(out + i2 * cStride, s2, t2, pair);
      storeSums(out + i3 * cStride, s3, t3, pair);
    }
  }
}

function storeSums(at: usize, s: v128, t: v128, pair: bool): void {
  const sums = f64x2.add(v128.shuffle<f64>(s, t, 0, 2), v128.shuffle<f64>(s, t, 1, 3));
  if (pair) v128.store(at, sums);
  else v128.store64_lane(at, sums, 0);
}
