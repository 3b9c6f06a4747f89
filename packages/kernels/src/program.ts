/** Words of 32 bits in one operation: a code, three addresses, a length, and seven of its own. */
export const OPERATION_WORDS = 12;

/** Add this to an offset to address the scratch memory of whichever thread runs the operation. */
export const PRIVATE = 1 << 30;

export const Code = {
  multiply: 0,
  dots: 1,
  butterfly: 2,
  product: 3,
  tensor: 4,
  recurrence: 5,
  copy: 6,
  script: 7,
  synthesise: 8,
  analyse: 9,
  horner: 10,
  mirror: 11,
} as const;

/** Rows of doubles in a workspace: row i starts at `at + i * stride`. */
export interface Rows {
  readonly at: number;
  readonly stride: number;
}

/** Two pairs of series in the polynomials p_k of one recurrence, and their values at `length` points. */
export interface Series {
  /** Where the first row of each pair's values starts. The second starts `stride` later. */
  readonly values: readonly [number, number];
  readonly stride: number;
  /** Where each pair's `count` coefficients lie, as [k][row]. */
  readonly coefficients: readonly [number, number];
  readonly count: number;
  /** As for `recurrence` with s = 1, but p_0 is the row at `first`. Seven rows of scratch follow the row `t`. */
  readonly terms: number;
  readonly first: number;
  readonly t: number;
  readonly length: number;
}

/**
 * A list of operations on a workspace, recorded once and run many times. Addresses count doubles, and every
 * `length` is even. The tasks of one stage are independent, so threads may share them out.
 */
export class Program {
  readonly words: number[] = [];
  /** For each stage, the index of each task's first operation, and then the index past its last. */
  readonly stages: number[][] = [];
  /** The additions and multiplications of one run. */
  flops = 0;

  /** Records a stage of `count` tasks. */
  stage(count: number, task: (index: number) => void): void {
    const bounds = [this.words.length / OPERATION_WORDS];
    for (let index = 0; index < count; index++) {
      task(index);
      bounds.push(this.words.length / OPERATION_WORDS);
    }
    this.stages.push(bounds);
  }

  /** c[i][j] (+)= sum over k < depth of a[k][i] b[k][j], for i < rows and j < length */
  multiply(c: Rows, a: Rows, b: Rows, rows: number, length: number, depth: number, add = false): void {
    this.words.push(
      Code.multiply,
      c.at,
      a.at,
      b.at,
      length,
      c.stride,
      a.stride,
      b.stride,
      rows,
      depth,
      +add,
      0,
    );
    this.flops += 2 * rows * length * depth;
  }

  /** c[i][j] = sum over k < length of a[i][k] b[j][k], for i < rows and j < columns */
  dots(c: Rows, a: Rows, b: Rows, rows: number, columns: number, length: number): void {
    this.words.push(Code.dots, c.at, a.at, b.at, length, c.stride, a.stride, b.stride, rows, columns, 0, 0);
    this.flops += 2 * rows * columns * length;
  }

  /** The Hadamard transform of 2 or 4 consecutive arrays, in place. It is its own transpose. */
  butterfly(at: number, arrays: 2 | 4, length: number): void {
    this.words.push(Code.butterfly, at, 0, 0, length, arrays, 0, 0, 0, 0, 0, 0);
    this.flops += (arrays === 2 ? 2 : 8) * length;
  }

  /** A butterfly of the first and last of an even number of consecutive arrays, and so on inwards. */
  mirror(at: number, arrays: number, length: number): void {
    this.words.push(Code.mirror, at, 0, 0, length, arrays, 0, 0, 0, 0, 0, 0);
    this.flops += arrays * length;
  }

  /** out[p] (+)= a[p] b[p] */
  product(out: number, a: number, b: number, length: number, add = false): void {
    this.words.push(Code.product, out, a, b, length, +add, 0, 0, 0, 0, 0, 0);
    this.flops += (add ? 2 : 1) * length;
  }

  /** v = T v at each point, for a symmetric T whose upper triangle is given row by row. */
  tensor(v: Rows, t: Rows, dimension: 2 | 3, length: number): void {
    this.words.push(Code.tensor, v.at, t.at, 0, length, v.stride, t.stride, dimension, 0, 0, 0, 0);
    this.flops += dimension * (2 * dimension - 1) * length;
  }

  /** out[k + 1] = (a t + b) out[k] - c s out[k - 1], where `terms` holds out[0], then a, b, c for each k. */
  recurrence(out: Rows, rows: number, t: number, s: number, terms: number, length: number): void {
    this.words.push(Code.recurrence, out.at, t, s, length, out.stride, rows, terms, 0, 0, 0, 0);
    this.flops += 6 * (rows - 1) * length;
  }

  /** Sums the series. Transposed, it sets each coefficient to the sum over the points of p_k times the values. */
  series(
    { values, stride, coefficients, count, terms, first, t, length }: Series,
    transposed: boolean,
  ): void {
    const code = transposed ? Code.analyse : Code.synthesise;
    this.words.push(code, values[0], coefficients[0], terms, length, stride, count);
    this.words.push(values[1], coefficients[1], t, first, 0);
    this.flops += 13 * count * length;
  }

  /**
   * Leaves in the first row of `c` the real part of the sum over m <= degree of (c[m] - i s[m]) (x + iy)^m.
   * Each row of s lies `sines` after that of c. It uses up both.
   */
  horner(c: Rows, sines: number, degree: number, x: number, y: number, length: number): void {
    this.words.push(Code.horner, c.at, x, y, length, c.stride, degree, sines, 0, 0, 0, 0);
    this.flops += 8 * degree * length;
  }

  /** Runs the script that lies at `text` on `length` points of the planes. */
  script(planes: Rows, text: number, measures: number, registers: number, length: number): void {
    this.words.push(Code.script, planes.at, text, measures, length, planes.stride, registers, 0, 0, 0, 0, 0);
  }

  copy(out: number, from: number, length: number): void {
    this.words.push(Code.copy, out, from, 0, length, 0, 0, 0, 0, 0, 0, 0);
  }
}
