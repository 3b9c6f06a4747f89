import type { Term } from '@ellipsa/kernels';
import { EllipsaError, type Path } from '../errors.js';
import type { BoundFormula, Formula, Variables } from '../interfaces/formula.js';
import { didYouMean } from './did-you-mean.js';

type Arguments = Record<string, number>;
export type Callable = (at: Arguments) => unknown;

/** Where a plain function is read. */
export interface Setting {
  readonly variables: readonly string[];
  readonly parameters: Readonly<Record<string, number>>;
  readonly path: Path;
}

export function constantFormula(value: number): Formula {
  const bind = (count: number): BoundFormula => {
    let [values, zeros]: (Float64Array | undefined)[] = [];
    return {
      value: () => (values ??= new Float64Array(count).fill(value)),
      derivative: () => (zeros ??= new Float64Array(count)),
    };
  };
  const term = (by?: string): Term => ({ kind: 'constant', operands: [], value: by ? 0 : value });
  return { variables: [], exact: true, degree: 0, bind: Object.assign(bind, { term }) };
}

/** Calls a function once, to learn which variables it reads and what kind of thing it returns. */
export function inspect(callable: Callable, setting: Setting): { reads: string[]; result: unknown } {
  const { variables, parameters, path } = setting;
  const example = `({ ${variables.slice(0, 4).join(', ')} }) => ...`;
  const positional = (): EllipsaError =>
    new EllipsaError(
      'invalid-value',
      `A function takes one object, as in ${example}, not separate numbers.`,
      { path },
    );
  if (callable.length > 1) throw positional();
  // The source shows the variables that are read only on a branch which this one call does not take.
  const words = new Set(String(callable).match(/\w+/g));
  const sample: Arguments = { ...parameters };
  variables.forEach((name, i) => (sample[name] = 0.31 + 0.07 * i));
  const spy = new Proxy(sample, {
    get(target, key) {
      if (typeof key === 'symbol' || /^\d/.test(key)) throw positional();
      if (!Object.hasOwn(target, key)) {
        const known = Object.keys(target);
        const reason = `The function reads "${key}", but it is given only ${known.join(', ') || 'an empty object'}.`;
        throw new EllipsaError('unknown-name', reason + didYouMean(key, known), { path });
      }
      words.add(key);
      return target[key];
    },
  });
  let result: unknown;
  try {
    result = callable(spy);
  } catch (error) {
    if (error instanceof EllipsaError && error.path === path) throw error;
    // The sample point need not be in the domain, so a function is free to refuse it.
    return { reads: [...variables], result: NaN };
  }
  return { reads: variables.filter((name) => words.has(name)), result };
}

/** A formula that calls `callable` at each point. Derivatives that are not given are difference quotients. */
export function plainFormula(callable: Callable, reads: string[], setting: Setting, du?: Callable): Formula {
  return {
    variables: reads,
    exact: reads.every((name) => name === 'u' && du),
    bind(count, fixed): BoundFormula {
      const at = argumentsFor(reads, setting);
      const run = (target: Callable, values: Variables): Float64Array =>
        call(target, at, reads, values, count);
      let unchanging: Float64Array | undefined;
      return {
        value: (varying) =>
          reads.every((name) => name in fixed)
            ? (unchanging ??= run(callable, fixed))
            : run(callable, { ...fixed, ...varying }),
        derivative(variable, varying) {
          if (!reads.includes(variable)) return new Float64Array(count);
          const values = { ...fixed, ...varying };
          if (du && variable === 'u') return run(du, values);
          return differenceQuotient(values[variable], (moved) =>
            run(callable, { ...values, [variable]: moved }),
          );
        },
      };
    },
  };
}

/** A variable that `inspect` missed would be silently stale, so reading one throws. */
function argumentsFor(reads: readonly string[], { variables, parameters, path }: Setting): Arguments {
  const guards = {};
  for (const name of variables.filter((variable) => !reads.includes(variable))) {
    Object.defineProperty(guards, name, {
      get() {
        const reason = `The function reads "${name}" only at some points. Name it in the argument: ({ ${name} }) => ...`;
        throw new EllipsaError('invalid-value', reason, { path });
      },
    });
  }
  const at: Arguments = Object.create(guards);
  for (const name of reads) at[name] = 0.5;
  for (const [name, value] of Object.entries(parameters)) if (!variables.includes(name)) at[name] = value;
  return at;
}

const COMMON = ['x', 'y', 'z', 'u'];

function call(
  callable: Callable,
  at: Arguments,
  reads: string[],
  values: Variables,
  count: number,
): Float64Array {
  const result = new Float64Array(count);
  // Storing under a name written out is several times faster than under a computed one.
  const [x, y, z, u] = COMMON.map((name) => (reads.includes(name) ? values[name] : undefined));
  const others = reads.filter((name) => !COMMON.includes(name));
  for (let p = 0; p < count; p++) {
    if (x) at.x = x[p];
    if (y) at.y = y[p];
    if (z) at.z = z[p];
    if (u) at.u = u[p];
    for (let k = 0; k < others.length; k++) at[others[k]] = values[others[k]][p];
    result[p] = callable(at) as number;
  }
  return result;
}

/** Central, or one-sided at the edge of where the function is defined. The step follows the variable's range. */
function differenceQuotient(at: Float64Array, evaluate: (at: Float64Array) => Float64Array): Float64Array {
  let [low, high] = [Infinity, -Infinity];
  for (let p = 0; p < at.length; p++) {
    if (at[p] < low) low = at[p];
    if (at[p] > high) high = at[p];
  }
  const step = 4e-6 * (Math.max(high - low, 0.1 * Math.max(high, -low)) || 1);
  const [left, right] = [-step, step].map((by) => evaluate(at.map((x) => x + by)));
  let middle: Float64Array | undefined;
  return right.map((above, p) => {
    const central = (above - left[p]) / (2 * step);
    if (Number.isFinite(central)) return central;
    middle ??= evaluate(at);
    return (Number.isFinite(above) ? above - middle[p] : middle[p] - left[p]) / step;
  });
}
