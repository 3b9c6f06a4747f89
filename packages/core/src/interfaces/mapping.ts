import type { Dimension, Points, Polynomial } from '@ellipsa/polar';
import type { Domain } from '../domain/domain.js';
import type { Path, Warning } from '../errors.js';
import type { Reader } from './reader.js';

/** Supplies one `domain` key: turns its value into a map of the closed unit ball onto the domain. */
export interface Mapping<Spec = unknown> {
  /** `spec` may come straight from a problem file, so check it with `context`. */
  build(spec: Spec, context: MappingContext): BallMap | Promise<BallMap>;
}

export interface MappingContext extends Reader {
  /** The relative accuracy that solves on this domain aim for. */
  readonly tolerance: number;
  /** Builds another domain, for a mapping whose value holds one. */
  domain(spec: unknown, ...at: Path): Promise<Domain>;
  /** Await this in long loops. It lets the host breathe, and throws once the solve is aborted. */
  pause(): Promise<void>;
}

/** The paper's Phi, of either orientation. Core checks that it is one-to-one, and inverts it. */
export type BallMap = (PointwiseMap | PolynomialMap) & MapNotes;

export interface PointwiseMap {
  readonly dimension: Dimension;
  /** The images of points of the closed unit ball. */
  evaluate(points: Points): Points;
  /**
   * `jacobian(points)[i][j][p]` is dPhi_i/dx_j at point p. Without it, core fits Phi with polynomials to
   * rounding and differentiates those.
   */
  jacobian?(points: Points): readonly Points[];
  /** Its degree, if Phi is a polynomial: core then knows that it hides no narrow features. */
  readonly degree?: number;
}

/** Evaluated on grids by the fast transforms. */
export interface PolynomialMap {
  /** One polynomial per physical coordinate. */
  readonly components: readonly Polynomial[];
}

export interface MapNotes {
  /**
   * The largest distance from the map's boundary to the one asked for, in physical units. It counts in the
   * error estimate, and points that far outside still count as on the boundary.
   */
  readonly boundaryError?: number;
  /** For a boundary fitted to points: its largest distance from them, in physical units. Only reported. */
  readonly fitDistance?: number;
  /** Passed on with every solution on this domain. */
  readonly warnings?: readonly Warning[];
}
