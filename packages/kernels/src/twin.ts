import { Code, OPERATION_WORDS, PRIVATE } from './program.js';
import type { Run } from './machine.js';
import { BLOCK, CONSTANT, LINE, MEASURE, OPERATIONS, REGISTER } from './script.js';

/** The operations of `Program` in plain JavaScript, for hosts without WebAssembly SIMD. */
export function twin(buffer: ArrayBufferLike): Run {
  const m = new Float64Array(buffer);
  const words = new Int32Array(buffer);

  return (from, to, base, scratch) => {
    const address = (offset: number): number =>
      offset & PRIVATE ? scratch + offset - PRIVATE : base + offset;
    for (let op = 2 * from; op < 2 * to; op += OPERATION_WORDS) {
      const [code, , , , length, ...own] = words.subarray(op, op + OPERATION_WORDS);
      const [x, y, z] = [address(words[op + 1]), address(words[op + 2]), address(words[op + 3])];
      if (code === Code.multiply) multiply(m, x, y, z, length, own);
      else if (code === Code.dots) dots(m, x, y, z, length, own);
      else if (code === Code.butterfly) butterfly(m, x, length, own[0]);
      else if (code === Code.mirror) mirror(m, x, length, own[0]);
      else if (code === Code.tensor) tensor(m, x, y, length, own);
      else if (code === Code.recurrence) recurrence(m, x, y, z, length, own, address(own[2]));
      else if (code === Code.script) script(m, x, y, z, length, own[0], address(own[1]));
      else if (code === Code.synthesise) series(m, x, y, z, length, own, address, false);
      else if (code === Code.analyse) series(m, x, y, z, length, own, address, true);
      else if (code === Code.horner) horner(m, x, y, z, length, own);
      else if (code === Code.copy) m.copyWithin(x, y, y + length);
      else for (let p = 0; p < length; p++) m[x + p] = m[y + p] * m[z + p] + (own[0] ? m[x + p] : 0);
    }
  };
}

function multiply(m: Float64Array, c: number, a: number, b: number, length: number, own: number[]): void {
  const [cStride, aStride, bStride, rows, depth, add] = own;
  for (let i = 0; i < rows; i++, c += cStride) {
    if (!add) m.fill(0, c, c + length);
    for (let k = 0; k < depth; k++) {
      const factor = m[a + k * aStride + i];
      for (let j = 0, row = b + k * bStride; j < length; j++) m[c + j] += factor * m[row + j];
    }
  }
}

function dots(m: Float64Array, c: number, a: number, b: number, length: number, own: number[]): void {
  const [cStride, aStride, bStride, rows, columns] = own;
  for (let i = 0; i < rows; i++, a += aStride) {
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let k = 0, row = b + j * bStride; k < length; k++) sum += m[a + k] * m[row + k];
      m[c + i * cStride + j] = sum;
    }
  }
}

function butterfly(m: Float64Array, at: number, length: number, arrays: number): void {
  for (let half = length; half < arrays * length; half *= 2) {
    for (let start = at; start < at + arrays * length; start += 2 * half) {
      for (let p = start; p < start + half; p++) {
        const other = m[p + half];
        m[p + half] = m[p] - other;
        m[p] += other;
      }
    }
  }
}

function mirror(m: Float64Array, at: number, length: number, arrays: number): void {
  for (let last = at + (arrays - 1) * length; at < last; at += length, last -= length) {
    for (let p = 0; p < length; p++) {
      const other = m[last + p];
      m[last + p] = m[at + p] - other;
      m[at + p] += other;
    }
  }
}

function tensor(m: Float64Array, v: number, t: number, length: number, own: number[]): void {
  const [vStride, tStride, dimension] = own;
  const input = new Float64Array(dimension);
  for (let p = 0; p < length; p++) {
    for (let i = 0; i < dimension; i++) {
      input[i] = m[v + i * vStride + p];
      m[v + i * vStride + p] = 0;
    }
    for (let i = 0, entry = t + p; i < dimension; i++) {
      for (let j = i; j < dimension; j++, entry += tStride) {
        m[v + i * vStride + p] += m[entry] * input[j];
        if (j > i) m[v + j * vStride + p] += m[entry] * input[i];
      }
    }
  }
}

function recurrence(
  m: Float64Array,
  out: number,
  t: number,
  s: number,
  length: number,
  [stride, rows]: number[],
  terms: number,
): void {
  m.fill(m[terms], out, out + length);
  for (let k = 1, before = out; k < rows; k++, before = out, out += stride, terms += 3) {
    const [a, b, c] = m.subarray(terms + 1, terms + 4);
    for (let p = 0; p < length; p++) {
      m[out + stride + p] = (a * m[t + p] + b) * m[out + p] - c * m[s + p] * m[before + p];
    }
  }
}

function series(
  m: Float64Array,
  f: number,
  u: number,
  terms: number,
  length: number,
  [stride, count, ...places]: number[],
  address: (offset: number) => number,
  transposed: boolean,
): void {
  const [g, v, t, first] = places.map(address);
  const rows = [f, f + stride, g, g + stride];
  const before = new Float64Array(length);
  const now = m.slice(first, first + length);
  // The two pairs may be the same, so nothing is added in place.
  const values = rows.map((row) => (transposed ? m.slice(row, row + length) : new Float64Array(length)));
  for (let k = 0; k < count; k++, terms += 3) {
    values.forEach((row, j) => {
      const at = (j < 2 ? u : v) + 2 * k + (j % 2);
      if (transposed) m[at] = row.reduce((sum, value, p) => sum + value * now[p], 0);
      else for (let p = 0; p < length; p++) row[p] += m[at] * now[p];
    });
    const [a, b, c] = m.subarray(terms + 1, terms + 4);
    for (let p = 0; p < length; p++) {
      const next = (a * m[t + p] + b) * now[p] - c * before[p];
      before[p] = now[p];
      now[p] = next;
    }
  }
  if (!transposed) rows.forEach((row, j) => m.set(values[j], row));
}

function horner(m: Float64Array, row: number, x: number, y: number, length: number, own: number[]): void {
  const [stride, degree, sines] = own;
  for (let above = row + degree * stride; above > row; above -= stride) {
    for (let p = 0, at = above - stride; p < length; p++, at++) {
      m[at] += m[above + p] * m[x + p] + m[above + sines + p] * m[y + p];
      m[at + sines] += m[above + sines + p] * m[x + p] - m[above + p] * m[y + p];
    }
  }
}

const BY_CODE = Object.values(OPERATIONS);

function script(
  m: Float64Array,
  planes: number,
  text: number,
  measures: number,
  length: number,
  stride: number,
  registers: number,
): void {
  for (let start = 0; start < length; start += BLOCK) {
    const size = Math.min(BLOCK, length - start);
    const place = (index: number): number =>
      index < 0 ? registers + (-2 - index) * REGISTER : planes + start + index * stride;
    for (let line = text + LINE; line <= text + LINE * m[text]; line += LINE) {
      const [code, target, first, second] = m.subarray(line, line + 4);
      const [a, i] = first === CONSTANT ? [line + 4, 0] : [place(first), 1];
      const [b, j] = second === CONSTANT ? [line + 6, 0] : [place(second), 1];
      if (code === MEASURE) {
        const out = measures + 3 * target;
        if (!start) m.set([0, Infinity, -Infinity], out);
        for (let p = 0; p < size; p++) {
          m[out] += Math.abs(m[a + i * p]);
          m[out + 1] = Math.min(m[out + 1], m[a + i * p]);
          m[out + 2] = Math.max(m[out + 2], m[a + i * p]);
        }
      } else {
        const [y, compute] = [place(target), BY_CODE[code - 1]];
        for (let p = 0; p < size; p++) m[y + p] = compute(m[a + i * p], m[b + j * p]);
      }
    }
  }
}
