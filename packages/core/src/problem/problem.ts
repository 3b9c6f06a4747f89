import type { Domain } from '../domain/domain.js';
import type { Expression, PlainFunction } from '../interfaces/formula.js';
import type { Plugin, PluginKind, Plugins } from '../pipeline/plugin.js';
import type { CorePlugins } from '../plugins/core-plugins.js';
import type { DomainFunction } from '../solution/domain-function.js';

/** The physical coordinates. */
export type Coordinate = 'x' | 'y' | 'z';
/** What A and f may depend on. */
export type StateVariable = Coordinate | 'u' | 'ux' | 'uy' | 'uz';
/** What boundary data may depend on: the position and the outward unit normal. */
export type BoundaryVariable = Coordinate | 'nx' | 'ny' | 'nz';

/** -div(A grad u) + gamma u = f */
export interface Equation {
  /** A scalar, or a symmetric matrix as a list of rows. Default 1. */
  readonly A?:
    | Expression<StateVariable>
    | readonly (readonly Expression<StateVariable>[])[]
    | PlainFunction<StateVariable, readonly (readonly number[])[]>;
  /** Default 0. */
  readonly gamma?: Expression<Coordinate>;
  /** Default 0. */
  readonly f?: Expression<StateVariable>;
}

/** What a problem file holds. `P` is the pipeline's plugins, which decide the names and keys allowed. */
export type Problem<P extends Plugins = Plugin> = Statement &
  PluginKeys<
    UnlessAny<P, DomainSpec<P>>,
    UnlessAny<P, Keyed<Provided<P, 'boundary'>>>,
    Method<NameOf<P, 'basis'>, NameOf<P, 'quadrature'>, NameOf<P, 'solver'>>
  >;

/** The keys that plugins decide. They stand apart, so that a problem for some plugins is also one for more. */
interface PluginKeys<Shape, Condition, Choices> {
  /** One key, or a `Domain` built earlier. Its method `map` is left out here, as it would hide the key's type. */
  readonly domain: Shape | Omit<Domain, 'map'>;
  /** Default `{ dirichlet: 0 }`. */
  readonly boundary?: Condition;
  readonly method?: Choices;
}

interface Statement {
  readonly parameters?: Readonly<Record<string, number | string>>;
  /** Named expressions. Each may use earlier ones. */
  readonly let?: Readonly<Record<string, string | number>>;
  readonly equation: Equation;
  /** Where the nonlinear solver starts, which picks one of several solutions. */
  readonly initial?: Expression<Coordinate> | DomainFunction;
  /** max |error| / max |u|. Default 1e-8. */
  readonly tolerance?: number | string;
  /** Points at which to report u and its gradient. */
  readonly probes?: readonly (readonly (number | string)[])[];
}

/** A basis, rule or solver is a registered name, or a plugin used for this problem alone. */
export interface Method<BasisName = string, RuleName = string, SolverName = string> {
  readonly basis?: BasisName | Plugin<'basis'>;
  /** The paper's n, fixed. By default it grows until the tolerance is met. */
  readonly degree?: number | string;
  /** Where the automatic choice of n stops. */
  readonly maxDegree?: number | string;
  readonly quadrature?: RuleName | Plugin<'quadrature'>;
  /** The rule's q. By default it follows the degree. */
  readonly order?: number | string;
  readonly solver?: SolverName | Plugin<'solver'>;
  /** Use dense tables of the basis, as the paper does, in place of the fast transforms. */
  readonly tabulate?: boolean;
}

/** An object with one key, the name of a mapping, and that mapping's value. */
export type DomainSpec<P extends Plugins = Plugin> = Keyed<Provided<P, 'mapping'>>;

type NameOf<P, Kind extends PluginKind> = UnlessAny<P, Provided<P, Kind>['name']>;

/** `Problem<any>` is one read from a file, which every pipeline takes. */
type UnlessAny<P, Type> = 0 extends 1 & P ? P : Type;

/** The plugins of one kind in a nested list, and core's own. */
type Provided<P, Kind extends PluginKind> = OfKind<Flatten<P | CorePlugins>, Kind>;

type Flatten<P, Depth extends unknown[] = []> = Depth['length'] extends 6
  ? never
  : P extends readonly (infer Item)[]
    ? Flatten<Item, [...Depth, 0]>
    : P;

type OfKind<P, Kind> =
  P extends Plugin<infer K, infer Name, infer Service>
    ? Kind extends K
      ? {
          name: Name;
          spec: Service extends { build(spec: infer Spec, context: never): unknown } ? Spec : unknown;
        }
      : never
    : never;

type Keyed<Entry> = Entry extends { name: infer Name extends string; spec: infer Spec }
  ? { readonly [Key in Name]: Spec }
  : never;
