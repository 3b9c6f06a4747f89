import type { Dimension, Points, Polynomial } from '@ellipsa/polar';
import type { Formula } from './formula.js';
import type { Reader } from './reader.js';

/** Supplies one `boundary` key. */
export interface BoundaryCondition<Spec = unknown> {
  /** `spec` may come straight from a problem file, so check it with `context`. */
  build(spec: Spec, context: BoundaryContext): Boundary;
}

export interface BoundaryContext extends Reader {
  readonly dimension: Dimension;
  /** The names of the physical coordinates: x, y and, in 3D, z. */
  readonly coordinates: readonly string[];
  /** The names of the outward unit normal's components: nx, ny and, in 3D, nz. */
  readonly normals: readonly string[];
}

export interface Boundary {
  /** True if the condition fixes u on the boundary, so that the unknown part of u vanishes there. */
  readonly essential: boolean;
  /** The formulas that it evaluates. If none depends on position, the error estimate needs less checking. */
  readonly data?: readonly Formula[];
  /** Called once per degree. */
  discretise(surface: Surface): BoundaryTerms | Promise<BoundaryTerms>;
}

/** The physical boundary, at the nodes of a quadrature rule. */
export interface Surface {
  readonly points: Points;
  readonly normals: Points;
  /** The length or area that each node stands for. */
  readonly weights: Float64Array;
  /** Binds a formula to the nodes: their coordinates and normals. Its values are checked to be finite. */
  bind(formula: Formula, ...at: readonly (string | number)[]): SurfaceFunction;
  /** The polynomial with these values at the nodes that is harmonic in the ball, or else nearest `inside`. */
  extend(values: Float64Array, inside?: Formula): Polynomial;
  /** The v of zero mean with -div(A grad v) = source, a constant, and n . A grad v = flux at the nodes. */
  solvePoisson(flux: Float64Array): Promise<{ solution: Polynomial; source: number }>;
}

/** A function on the boundary, which may depend on the values of u at the nodes. */
export interface SurfaceFunction {
  value(u?: Float64Array): Float64Array;
  /** Its derivative by u. */
  derivative(u: Float64Array): Float64Array;
}

export interface BoundaryTerms {
  /** A known part of u, as a polynomial on the ball. The unknowns describe the rest. */
  readonly lift?: Polynomial;
  /** Says that the lift carries the flux, and that -div(A grad lift) is this constant. */
  readonly liftSource?: number;
  /** n . A grad u at the nodes. Leave it out for zero flux. */
  readonly flux?: SurfaceFunction;
}
