import type { Path } from '../errors.js';

/** Named arrays of one length: the value of each variable at each point. */
export type Variables = Readonly<Record<string, Float64Array>>;

/** The least and the greatest value of each variable. */
export type Ranges = Readonly<Record<string, readonly [number, number]>>;

/** A real function of named variables, evaluated over whole arrays. Text and plain functions become this. */
export interface Formula {
  /** The variables that it reads. A constant reads none. */
  readonly variables: readonly string[];
  /** Whether `derivative` is exact to rounding for every variable, and not a difference quotient. */
  readonly exact: boolean;
  /** Its degree, if it is known to be a polynomial in its variables. */
  readonly degree?: number;
  /**
   * Roughly the degree of a polynomial that shows its shape over these ranges: `known` for the parts that it
   * can judge, and `complete` if those are all.
   * Other variables count as constant. It tells the error estimate how fine a grid could still find something new.
   */
  bandwidth?(ranges: Ranges): { readonly known: number; readonly complete: boolean };
  /** Fixes some variables at `count` points, so that work which depends on them alone is done once. */
  bind(count: number, fixed: Variables): BoundFormula;
}

/** Results may be shared between calls: read them, keep them, but never write to them. */
export interface BoundFormula {
  value(varying?: Variables): Float64Array;
  /** The partial derivative by any variable, fixed or varying. */
  derivative(variable: string, varying?: Variables): Float64Array;
}

/** What a plain function receives: one point's variables, and the problem's parameters. */
export type At<Variable extends string> = Readonly<Record<Variable, number> & Record<string, number>>;

/** A function of one object, such as `({ x, u }) => x * Math.exp(u)`. Do not keep the object. */
export type PlainFunction<Variable extends string, Result = number> = (at: At<Variable>) => Result;

/** A plain function with its derivative by u, which is otherwise a difference quotient. */
export interface Differentiated<Variable extends string> {
  readonly value: PlainFunction<Variable>;
  readonly du: PlainFunction<Variable>;
}

/** Anything that may stand where a problem takes an expression. Text needs a `Language`. */
export type Expression<Variable extends string> =
  number | string | PlainFunction<Variable> | Differentiated<Variable> | Formula;

/** One expression per coordinate, or one function that returns all the coordinates. */
export type VectorExpression<Variable extends string> =
  readonly Expression<Variable>[] | PlainFunction<Variable, readonly number[]>;

/** Turns text into formulas. `@ellipsa/expressions` supplies it. */
export interface Language {
  /** Checks a problem's `parameters` and `let`, and returns the scope in which its expressions are read. */
  scope(
    parameters: Readonly<Record<string, number>>,
    definitions: Readonly<Record<string, string | number>>,
  ): Scope;
}

export interface Scope {
  /** Throws an `EllipsaError` at `path` if the text is wrong or needs a variable that is not in `variables`. */
  compile(text: string, variables: readonly string[], path: Path): Formula;
}
