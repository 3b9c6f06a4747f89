// AssemblyScript. Runs the scripts that src/script.ts encodes, a block of points at a time.
import { exp, sine } from './elementary';

const BLOCK: usize = 8 * 128;
const REGISTER: usize = BLOCK + 64;
const MEASURE: i32 = 0;

/** `planes` is the address of the first point in plane 0. */
export function script(
  planes: usize,
  stride: usize,
  text: usize,
  measures: usize,
  registers: usize,
  length: usize,
): void {
  const end = text + 64 * (1 + <usize>load<f64>(text));
  for (let start: usize = 0; start < length; start += BLOCK) {
    const size = min(BLOCK, length - start);
    for (let line = text + 64; line < end; line += 64) {
      const operation = <i32>load<f64>(line),
        target = <i32>load<f64>(line, 8),
        first = <i32>load<f64>(line, 16),
        second = <i32>load<f64>(line, 24);
      const a = first === -1 ? line + 32 : place(first, planes + start, stride, registers),
        b = second === -1 ? line + 48 : place(second, planes + start, stride, registers);
      const aStep: usize = first === -1 ? 0 : 16,
        bStep: usize = second === -1 ? 0 : 16;
      if (operation === MEASURE) measure(measures + 24 * <usize>target, a, aStep, size, start > 0);
      else compute(operation, place(target, planes + start, stride, registers), a, aStep, b, bStep, size);
    }
  }
}

function place(index: i32, planes: usize, stride: usize, registers: usize): usize {
  return index < 0 ? registers + <usize>(-2 - index) * REGISTER : planes + <usize>index * stride;
}

function measure(out: usize, a: usize, step: usize, size: usize, add: bool): void {
  let total = f64x2.splat(0),
    least = add ? v128.load64_splat(out, 8) : v128.load(a),
    most = add ? v128.load64_splat(out, 16) : least;
  for (; size; size -= 16, a += step) {
    const x = v128.load(a);
    total = f64x2.add(total, f64x2.abs(x));
    least = f64x2.pmin(least, x);
    most = f64x2.pmax(most, x);
  }
  store<f64>(out, (add ? load<f64>(out) : 0) + f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
  store<f64>(out, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), 8);
  store<f64>(out, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), 16);
}

// The cheapest operations have loops of their own, as choosing among them would cost more than they do.
function compute(operation: i32, y: usize, a: usize, i: usize, b: usize, j: usize, size: usize): void {
  const end = y + size;
  if (operation === 1) {
    for (; y < end; y += 16, a += i, b += j) v128.store(y, f64x2.add(v128.load(a), v128.load(b)));
  } else if (operation === 2) {
    for (; y < end; y += 16, a += i, b += j) v128.store(y, f64x2.sub(v128.load(a), v128.load(b)));
  } else if (operation === 3) {
    for (; y < end; y += 16, a += i, b += j) v128.store(y, f64x2.mul(v128.load(a), v128.load(b)));
  } else {
    for (; y < end; y += 16, a += i, b += j) v128.store(y, other(operation, v128.load(a), v128.load(b)));
  }
}

function other(operation: i32, a: v128, b: v128): v128 {
  switch (operation) {
    case 4:
      return f64x2.div(a, b);
    case 5:
      return v128.andnot(f64x2.mul(a, b), v128.or(f64x2.eq(a, f64x2.splat(0)), f64x2.eq(b, f64x2.splat(0))));
    case 6:
      return f64x2.min(a, b);
    case 7:
      return f64x2.max(a, b);
    case 8:
      return f64x2.neg(a);
    case 9:
      return f64x2.abs(a);
    case 10:
      return f64x2.sqrt(a);
    case 11:
      return exp(a);
    default:
      return sine(a, <f64>(operation - 12));
  }
}
