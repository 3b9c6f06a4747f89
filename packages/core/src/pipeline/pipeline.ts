import type { Domain } from '../domain/domain.js';
import { discretise } from '../galerkin/discretise.js';
import type { GalerkinSystem } from '../galerkin/system.js';
import { scoutDegree } from '../ladder/audit.js';
import { solveModel } from '../ladder/solve.js';
import type { Progress } from '../ladder/climb.js';
import type { Point } from '../numerics/points.js';
import { corePlugins } from '../plugins/core-plugins.js';
import { domainMayUse } from '../problem/mentions.js';
import type { DomainSpec, Problem } from '../problem/problem.js';
import { readDomain } from '../problem/read-domain.js';
import { readsState } from '../problem/read-equation.js';
import { readNames } from '../problem/read-names.js';
import { readProblem, readTolerance, type Model } from '../problem/read-problem.js';
import { createReader } from '../problem/reader.js';
import type { Solution } from '../solution/solution.js';
import { createPacer } from './pacer.js';
import type { Plugin, PluginKind, Plugins, Services } from './plugin.js';
import { Registry } from './registry.js';
import type { NonlinearSolver } from '../interfaces/nonlinear-solver.js';

export interface SolveOptions {
  /** Aborting it rejects the solve with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each step of the nonlinear solver. */
  readonly onProgress?: (progress: Progress) => void;
  /** Overrides some of the problem's `parameters`. */
  readonly parameters?: Readonly<Record<string, number | string>>;
}

export interface DomainOptions {
  /** The tightest tolerance that solves on this domain will ask for. Default 1e-8. */
  readonly tolerance?: number;
  /** Names that the domain's expressions may use. */
  readonly parameters?: Readonly<Record<string, number | string>>;
  readonly signal?: AbortSignal;
}

/** A checked problem, for code that does more with it than solve it once. */
export interface PreparedProblem {
  readonly domain: Domain;
  readonly parameters: Readonly<Record<string, number>>;
  readonly tolerance: number;
  /** The degree that `method` fixes, if it does. */
  readonly degree?: number;
  readonly maxDegree: number;
  /** The name of the basis. */
  readonly basis: string;
  readonly solver: NonlinearSolver;
  readonly probes: readonly Point[];
  /** True if the unknown part of u vanishes on the boundary, so that its degree is the paper's n plus 2. */
  readonly vanishing: boolean;
  /** True if A, f and the boundary data are free of u, so that the Jacobian is the same everywhere. */
  readonly constantJacobian: boolean;
  /** Two coarser grids may agree because both miss a narrow feature of the data. Check them on one of this degree. */
  readonly scoutDegree: number;
  /** The Galerkin system at the paper's n. */
  discretise(degree: number): Promise<GalerkinSystem>;
  /** A system to check another with: in the polar basis, with the default rule, and free of the degree's limits. */
  reference(degree: number): Promise<GalerkinSystem>;
  /** False if the domain is sure to stay the same when this parameter changes, so that it can be used again. */
  domainMayUse(parameter: string): boolean;
  solve(): Promise<Solution>;
  /** Await this in long loops. It lets the host breathe, and throws once the signal is aborted. */
  pause(): Promise<void> | undefined;
}

/** A set of plugins that solves problems. Pipelines share nothing but tables that depend on the degree alone. */
export interface Pipeline<P extends Plugins = Plugin> {
  /** What is registered, core's own plugins first. */
  readonly plugins: readonly { readonly kind: PluginKind; readonly name: string }[];
  /** The services themselves, as a plugin's factory sees them. */
  readonly services: Services;
  solve(problem: Problem<P>, options?: SolveOptions): Promise<Solution>;
  /** Builds a domain once, to use as the `domain` of many problems. */
  domain(spec: DomainSpec<P>, options?: DomainOptions): Promise<Domain>;
  prepare(problem: Problem<P>, options?: SolveOptions): Promise<PreparedProblem>;
}

/** A list whose members are not known at compile time allows any name. */
type Known<P extends Plugins> = Plugins[] extends P ? Plugin : P;

/** `createPipeline([ridge(), mappings(), newton()])`. The first basis that fits and the first solver are the defaults. */
export function createPipeline<const P extends Plugins>(plugins: P): Pipeline<Known<P>> {
  const registry = new Registry([corePlugins(), plugins]);

  async function prepare(problem: unknown, options: SolveOptions = {}): Promise<PreparedProblem> {
    const pause = createPacer(options.signal);
    await pause();
    const model = await readProblem(problem, registry, pause, options.parameters);
    const { domain, parameters, tolerance, method } = model;
    return {
      domain,
      parameters,
      tolerance,
      degree: method.degree,
      maxDegree: method.maxDegree,
      basis: method.basisName,
      solver: method.solver,
      probes: model.probes,
      vanishing: model.boundary.essential,
      constantJacobian: hasConstantJacobian(model),
      get scoutDegree() {
        return scoutDegree(model);
      },
      discretise: (degree) => discretise(model, degree),
      reference: (degree) => discretise(model, degree, true),
      domainMayUse: (name) => domainMayUse(problem as Problem, name),
      solve: () => solveModel(model, options.onProgress),
      pause,
    };
  }

  return {
    plugins: registry.plugins,
    services: registry,
    prepare,
    solve: async (problem, options) => (await prepare(problem, options)).solve(),
    async domain(spec, options = {}) {
      const names = readNames(registry, options);
      const tolerance = readTolerance(options.tolerance, createReader(names, []));
      return readDomain(spec, ['domain'], { registry, names, tolerance, pause: createPacer(options.signal) });
    },
  };
}

function hasConstantJacobian({ equation: { A = [], f }, boundary: { data } }: Model): boolean {
  return data !== undefined && ![...A, f, ...data].some((term) => term && readsState(term));
}
