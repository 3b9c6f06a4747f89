import { inverseNorm, mostSteps, type LinearResult, type LinearTask } from './krylov.js';
import { inner } from './vectors.js';

/**
 * Preconditioned MINRES (Paige and Saunders, 1975), for a symmetric J of any sign. The Lanczos vectors are left
 * unnormalised: `v` is beta times the current one, and `z` is P^-1 v.
 */
export async function minres({ operator, right, reduction, pause }: LinearTask): Promise<LinearResult> {
  const size = right.length;
  const solution = new Float64Array(size);
  let [v, vBefore]: Float64Array[] = [right, right];
  let [w, wBefore]: Float64Array[] = [new Float64Array(size), new Float64Array(size)];
  let z = operator.precondition(right);
  let [vSpare, zSpare]: (Float64Array | undefined)[] = [];
  const start = Math.sqrt(inner(v, z));
  let beta = start,
    betaBefore = Infinity,
    residual = start;
  let cos = -1,
    sin = 0,
    pending = 0,
    far = 0;
  const columns: number[][] = [];
  while (residual > reduction * start && columns.length < mostSteps(size)) {
    const next = (vSpare && operator.apply.into?.(z, vSpare)) ?? operator.apply(z);
    const alpha = inner(z, next) / beta / beta;
    extendLanczos(next, 1 / beta, alpha / beta, v, beta / betaBefore, vBefore);
    const zNext = (zSpare && operator.precondition.into?.(next, zSpare)) ?? operator.precondition(next);
    const betaNext = Math.sqrt(Math.max(0, inner(next, zNext)));

    // The rotations so far, and a new one, turn the tridiagonal column into one of R.
    const near = cos * pending + sin * alpha;
    const lead = sin * pending - cos * alpha;
    const diagonal = Math.hypot(lead, betaNext);
    // The second test is |J r| / |r|: a singular J has left only what it cannot reduce.
    if (!(diagonal < Infinity && Math.hypot(lead, cos * betaNext) > 1e-14)) break;
    columns.push([far, near, diagonal]);
    advance(
      solution,
      (lead / diagonal) * residual,
      wBefore,
      1 / beta / diagonal,
      z,
      near / diagonal,
      w,
      far / diagonal,
    );
    far = sin * betaNext;
    pending = -cos * betaNext;
    cos = lead / diagonal;
    sin = betaNext / diagonal;
    residual *= sin;
    [vSpare, zSpare] = [vBefore === right ? undefined : vBefore, z];
    [w, wBefore, v, vBefore, z] = [wBefore, w, next, v, zNext];
    [beta, betaBefore] = [betaNext, beta];
    const rest = pause();
    if (rest) await rest;
  }
  return {
    solution,
    reduction: residual / start,
    steps: columns.length,
    amplification: inverseNorm(columns),
  };
}

// These two take four entries at a time, since V8 does not unroll loops.

/** next = a next - b v - c before */
function extendLanczos(
  next: Float64Array,
  a: number,
  b: number,
  v: Float64Array,
  c: number,
  before: Float64Array,
): void {
  let i = 0;
  for (const end = next.length - 3; i < end; i += 4) {
    next[i] = a * next[i] - b * v[i] - c * before[i];
    next[i + 1] = a * next[i + 1] - b * v[i + 1] - c * before[i + 1];
    next[i + 2] = a * next[i + 2] - b * v[i + 2] - c * before[i + 2];
    next[i + 3] = a * next[i + 3] - b * v[i + 3] - c * before[i + 3];
  }
  for (; i < next.length; i++) next[i] = a * next[i] - b * v[i] - c * before[i];
}

/** direction = a z - b w - c direction, and solution += length direction */
function advance(
  solution: Float64Array,
  length: number,
  direction: Float64Array,
  a: number,
  z: Float64Array,
  b: number,
  w: Float64Array,
  c: number,
): void {
  let i = 0;
  for (const end = solution.length - 3; i < end; i += 4) {
    solution[i] += length * (direction[i] = a * z[i] - b * w[i] - c * direction[i]);
    solution[i + 1] += length * (direction[i + 1] = a * z[i + 1] - b * w[i + 1] - c * direction[i + 1]);
    solution[i + 2] += length * (direction[i + 2] = a * z[i + 2] - b * w[i + 2] - c * direction[i + 2]);
    solution[i + 3] += length * (direction[i + 3] = a * z[i + 3] - b * w[i + 3] - c * direction[i + 3]);
  }
  for (; i < solution.length; i++)
    solution[i] += length * (direction[i] = a * z[i] - b * w[i] - c * direction[i]);
}
