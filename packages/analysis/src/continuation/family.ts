import { didYouMean, EllipsaError } from '@ellipsa/core';
import type {
  Domain,
  GalerkinSystem,
  Pipeline,
  Plugins,
  PreparedProblem,
  Problem,
  SolveOptions,
} from '@ellipsa/core';
import { ballRule, nodesOf } from '@ellipsa/polar';

/** A problem as a function of one of its parameters. */
export interface Family {
  readonly name: string;
  /** The problem at the parameter's first value. */
  readonly base: PreparedProblem;
  /** The problem at another value, which must be a valid one. */
  at(parameter: number): Promise<PreparedProblem>;
  /** Nothing where the problem is not valid, as where A is negative. */
  systemAt(parameter: number, degree: number, reference?: boolean): Promise<GalerkinSystem | undefined>;
  /** Why `systemAt` last gave nothing. */
  fault?: { readonly parameter: number; readonly error: EllipsaError };
}

/** The maps of these domains move smoothly with a parameter. One that is optimised to fit an outline does not. */
const EXPLICIT = ['disk', 'ellipse', 'ball', 'ellipsoid', 'map'];

export async function familyOf<P extends Plugins>(
  pipeline: Pipeline<P>,
  problem: Problem<P>,
  name: string,
  to: number,
  { signal, parameters }: Pick<SolveOptions, 'signal' | 'parameters'>,
): Promise<Family> {
  const base = await pipeline.prepare(problem, { signal, parameters });
  checkName(name, Object.keys(base.parameters));
  const prepare = (given: Problem<P>, value: number): Promise<PreparedProblem> =>
    pipeline.prepare(given, { signal, parameters: { ...parameters, [name]: value } });

  let moves = base.domainMayUse(name);
  if (moves) {
    const from = base.parameters[name];
    const trials = [to, from + (to - from) / Math.PI];
    moves = await differs(base.domain, trials, async (value) => (await prepare(problem, value)).domain);
  }
  if (moves && !Object.keys(problem.domain).every((key) => EXPLICIT.includes(key))) {
    const reason =
      `The domain changes with "${name}", and continuation can follow that only for an explicit one: ` +
      `${EXPLICIT.join(', ')}. Give the domain as a map, or use a sweep.`;
    throw new EllipsaError('invalid-value', reason, { path: ['domain'] });
  }
  const member = moves ? problem : { ...problem, domain: base.domain };

  // One point of a branch asks for the same value at several degrees.
  let last = { value: base.parameters[name], prepared: base };
  const at = async (value: number): Promise<PreparedProblem> => {
    if (value !== last.value) last = { value, prepared: await prepare(member, value) };
    return last.prepared;
  };
  const family: Family = {
    name,
    base,
    at,
    async systemAt(parameter, degree, reference) {
      await base.pause();
      try {
        const prepared = await at(parameter);
        return await (reference ? prepared.reference(degree) : prepared.discretise(degree));
      } catch (error) {
        if (!(error instanceof EllipsaError)) throw error;
        family.fault = { parameter, error };
        return undefined;
      }
    },
  };
  return family;
}

function checkName(name: string, known: readonly string[]): void {
  if (known.includes(name)) return;
  const advice = known.length
    ? ` It has ${known.join(', ')}.`
    : ' Declare it under "parameters", with its first value.';
  const hint = (typeof name === 'string' && didYouMean(name, known)) || advice;
  throw new EllipsaError('unknown-name', `The problem has no parameter "${name}".${hint}`);
}

async function differs(
  domain: Domain,
  values: readonly number[],
  build: (value: number) => Promise<Domain>,
): Promise<boolean> {
  const { points } = nodesOf(ballRule(domain.dimension, 8));
  const images = domain.map(points);
  try {
    for (const value of values) {
      const others = (await build(value)).map(points);
      if (others.some((axis, i) => axis.some((x, p) => x !== images[i][p]))) return true;
    }
    return false;
  } catch (error) {
    if (error instanceof EllipsaError) return error.path[0] === 'domain';
    throw error;
  }
}
