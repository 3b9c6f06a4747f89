import { modesOf, polynomialSize, type Dimension, type Polynomial } from '@ellipsa/polar';
import type { BasisChange, Space } from '../interfaces/basis.js';
import { addScaled } from '../numerics/arrays.js';

const same = (vector: Float64Array): Float64Array => vector;
const IDENTITY: BasisChange = { apply: same, transpose: same, inverse: same, inverseTranspose: same };

/** The paper's X_n with a basis, as a subspace of the polynomials in the polar basis. */
export class TrialSpace implements Space {
  readonly dimension: Dimension;
  readonly degree: number;
  readonly vanishing: boolean;
  /** The degree of its members as polynomials. */
  readonly polarDegree: number;
  readonly size: number;
  readonly #polarSize: number;
  readonly #bubbles?: Int32Array;

  constructor(
    { dimension, degree, vanishing }: Space,
    readonly change: BasisChange = IDENTITY,
  ) {
    this.dimension = dimension;
    this.degree = degree;
    this.vanishing = vanishing;
    this.polarDegree = vanishing ? degree + 2 : degree;
    this.size = polynomialSize(dimension, degree);
    this.#polarSize = polynomialSize(dimension, this.polarDegree);
    this.#bubbles = vanishing ? modesOf(dimension, this.polarDegree).bubbles : undefined;
  }

  /** The polar coefficients of a member, plus a lift. The result may be the argument itself. */
  embed(coefficients: Float64Array, lift?: Polynomial): Float64Array {
    const free = this.change.apply(coefficients);
    const bubbles = this.#bubbles;
    if (!bubbles) return lift ? addScaled(free.slice(), 1, lift.coefficients) : free;
    const polar = new Float64Array(this.#polarSize);
    if (lift) polar.set(lift.coefficients);
    for (let j = 0; j < bubbles.length; j++) polar[bubbles[j]] += free[j];
    return polar;
  }

  /** The transpose of `embed`: a functional's values on this basis, from those on the polar one. */
  restrict(moments: Float64Array): Float64Array {
    return this.change.transpose(this.#freePart(moments));
  }

  /** The inverse of `embed`. It ignores the harmonics if the space vanishes. */
  coefficientsOf(polar: Float64Array): Float64Array {
    return this.change.inverse(this.#freePart(polar));
  }

  #freePart(polar: Float64Array): Float64Array {
    const bubbles = this.#bubbles;
    if (!bubbles) return polar;
    const free = new Float64Array(bubbles.length);
    for (let j = 0; j < bubbles.length; j++) free[j] = polar[bubbles[j]];
    return free;
  }
}
