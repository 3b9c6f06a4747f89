import { backSubstitute, inverseNorm, mostSteps, type LinearResult, type LinearTask } from './krylov.js';
import { combine, inner } from './vectors.js';

/** Doubles that the Krylov basis may take before a restart. */
const MEMORY = 2 ** 25;

/** Restarted GMRES (Saad and Schultz, 1986) in the P^-1 inner product, for an unsymmetric J. */
export async function gmres(task: LinearTask): Promise<LinearResult> {
  const { operator, right } = task;
  const size = right.length;
  const length = Math.min(size, 400, Math.max(30, Math.floor(MEMORY / 2 / size)));
  let total: LinearResult = { solution: new Float64Array(size), reduction: 1, steps: 0, amplification: 0 };
  for (let rest = right; ; rest = combine(1, right, -1, operator.apply(total.solution))) {
    const part = await cycle({ ...task, right: rest, reduction: task.reduction / total.reduction }, length);
    total = {
      solution: combine(1, total.solution, 1, part.solution),
      reduction: total.reduction * part.reduction,
      steps: total.steps + part.steps,
      amplification: Math.max(total.amplification, part.amplification),
    };
    if (total.reduction <= task.reduction || !(part.reduction < 0.9) || total.steps >= mostSteps(size))
      return total;
  }
}

async function cycle(
  { operator, right, reduction, pause }: LinearTask,
  length: number,
): Promise<LinearResult> {
  /** The Arnoldi vectors, and P^-1 times each. */
  const [basis, duals]: Float64Array[][] = [[], []];
  const append = (v: Float64Array): number => {
    const z = operator.precondition(v);
    const norm = Math.sqrt(Math.max(0, inner(v, z)));
    basis.push(combine(1 / norm, v, 0, v));
    duals.push(combine(1 / norm, z, 0, z, z));
    return norm;
  };
  const start = append(right);
  const [columns, rotations]: number[][][] = [[], []];
  const weights: number[] = [];
  let residual = start;
  while (Math.abs(residual) > reduction * start && columns.length < length) {
    const k = columns.length;
    const next = operator.apply(duals[k]);
    const column = duals.map((dual, i) => {
      const overlap = inner(next, dual);
      combine(1, next, -overlap, basis[i], next);
      return overlap;
    });
    const below = append(next);
    rotations.forEach(([cos, sin], i) => {
      [column[i], column[i + 1]] = [
        cos * column[i] + sin * column[i + 1],
        cos * column[i + 1] - sin * column[i],
      ];
    });
    const diagonal = Math.hypot(column[k], below);
    if (!(diagonal > 0 && diagonal < Infinity)) break;
    const [cos, sin] = [column[k] / diagonal, below / diagonal];
    column[k] = diagonal;
    rotations.push([cos, sin]);
    columns.push(column);
    weights.push(cos * residual);
    residual *= -sin;
    const rest = pause();
    if (rest) await rest;
  }
  backSubstitute(columns, weights);
  const solution = new Float64Array(right.length);
  weights.forEach((weight, k) => combine(1, solution, weight, duals[k], solution));
  return {
    solution,
    reduction: Math.abs(residual) / start,
    steps: columns.length,
    amplification: inverseNorm(columns),
  };
}
