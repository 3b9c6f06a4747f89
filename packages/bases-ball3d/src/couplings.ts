// The small orthogonal matrices of rotation.ts. Polynomials that are orthogonal to all of lower degree are fixed by
// their values on the boundary, so each matrix comes from integrals there.
import { gaussJacobi } from '@ellipsa/polar';
import { gegenbauer } from './gegenbauer.js';

/** first, first + 2, ... up to last. There is no sine of order 0. */
export function ordersOf(first: number, last: number, sine = 0): number[] {
  const start = sine && !first ? 2 : first;
  return Array.from({ length: Math.floor((last - start) / 2) + 1 }, (_, i) => start + 2 * i);
}

/** Rows m, columns k: the disk polynomials of degree s that are even or odd in z, in Zernike's. */
export const diskMatrix = remembered((s, sine) => {
  const { angles, cos, sin, ones } = circle(s);
  const last = gegenbauer(
    s,
    0.5,
    sin,
    sin.map((z) => z * z),
  );
  const columns = ordersOf(sine, s).map((k) =>
    gegenbauer(s - k, k + 1, cos, ones)[s - k].value.map((value, p) => value * last[k].value[p]),
  );
  const scale = (2 * Math.PI) / angles.length / Math.sqrt(2 * s + 2);
  return products(
    ordersOf(s % 2, s, sine).map((m) => wave(m, sine, angles, scale)),
    columns,
  );
});

/** For each m, rows l and columns s: the paper's factor in x, in the associated Legendre functions. */
export function latitudeMatrices(n: number): Float64Array[] {
  const { nodes: x, weights } = gaussJacobi(n + 1, 0, 0);
  const ones = x.map(() => 1);
  const radius = x.map((height) => Math.sqrt(1 - height * height));
  const factors = Array.from({ length: n + 1 }, (_, s) => {
    const scale = Math.sqrt((2 * s + 2) / (2 * n + 3));
    return gegenbauer(n - s, s + 1.5, x, ones)[n - s].value.map((value, p) => scale * value * radius[p] ** s);
  });
  return factors.map((_, m) => {
    const legendre = gegenbauer(n - m, m + 0.5, x, ones);
    const weighted = weights.map((weight, p) => weight * radius[p] ** m);
    const rows = ordersOf((n - m) % 2, n - m).map((j) =>
      legendre[j].value.map((value, p) => value * weighted[p]),
    );
    return products(
      rows,
      ordersOf(m, n).map((s) => factors[s]),
    );
  });
}

/**
 * Rows about the z axis, columns about the x axis: the spherical harmonics of degree l with the given parities.
 * Their values on the equator z = 0 decide it, or their slopes there if they are odd in z.
 */
export const axisMatrix = remembered((l, oddInZ, oddInY) => {
  const { angles, cos, sin, ones } = circle(l);
  const columns = ordersOf((oddInY + oddInZ) % 2, l, oddInZ).map((m) =>
    gegenbauer(l - m, m + 0.5, cos, ones)[l - m].value.map(
      (value, p) => value * unit(m) * (oddInZ ? m : 1) * sin[p] ** (m - oddInZ),
    ),
  );
  const rows = ordersOf((l + oddInZ) % 2, l, oddInY).map((m) => {
    const { value, byT } = gegenbauer(l - m, m + 0.5, Float64Array.of(0), Float64Array.of(1))[l - m];
    return wave(m, oddInY, angles, (2 * Math.PI) / angles.length / (oddInZ ? byT[0] : value[0]));
  });
  return products(rows, columns);
});

/** Enough points to integrate products of two functions of this degree. */
function circle(degree: number): Record<'angles' | 'cos' | 'sin' | 'ones', Float64Array> {
  const angles = Float64Array.from({ length: 2 * degree + 2 }, (_, p) => (p * Math.PI) / (degree + 1));
  return { angles, cos: angles.map(Math.cos), sin: angles.map(Math.sin), ones: angles.map(() => 1) };
}

/** The factor that gives cos(m t) and sin(m t) unit norm. */
function unit(m: number): number {
  return 1 / Math.sqrt(m ? Math.PI : 2 * Math.PI);
}

function wave(m: number, sine: number, angles: Float64Array, scale: number): Float64Array {
  return angles.map((angle) => scale * unit(m) * (sine ? Math.sin : Math.cos)(m * angle));
}

function products(rows: readonly Float64Array[], columns: readonly Float64Array[]): Float64Array {
  const matrix = new Float64Array(rows.length * columns.length);
  let at = 0;
  for (const row of rows) {
    for (const column of columns) {
      let total = 0;
      for (let p = 0; p < row.length; p++) total += row[p] * column[p];
      matrix[at++] = total;
    }
  }
  return matrix;
}

function remembered(compute: (...indices: number[]) => Float64Array): (...indices: number[]) => Float64Array {
  const known = new Map<string, Float64Array>();
  return (...indices) => {
    let matrix = known.get(indices.join());
    if (!matrix) known.set(indices.join(), (matrix = compute(...indices)));
    return matrix;
  };
}
