import { modesOf, polynomialSize, type Polynomial } from '@ellipsa/polar';
import { sum } from '../numerics/arrays.js';

/** How fast a polynomial's coefficients fall with the degree. It steers the ladder, but never declares convergence. */
export class Decay {
  /** Roughly the height of the part of each total degree, relative to the whole. */
  readonly #heights: Float64Array;
  readonly #top: number;

  constructor({ dimension, degree, coefficients }: Polynomial, magnitude: number) {
    const { harmonic, radial } = modesOf(dimension, degree);
    this.#top = degree;
    this.#heights = new Float64Array(degree + 1);
    for (let total = 0; total <= degree; total++) {
      let energy = 0;
      for (
        let i = polynomialSize(dimension, total - 1), end = polynomialSize(dimension, total);
        i < end;
        i++
      ) {
        energy += (radial[i] ? 1 : harmonic[i]) * (coefficients[i] / (magnitude || 1)) ** 2;
      }
      this.#heights[total] = Math.sqrt(energy) / (total + 1) + 1e-18;
    }
  }

  /** The height of the part above a degree. */
  above(degree: number): number {
    return sum(this.#heights.subarray(degree + 1));
  }

  /** The error that it foresees at a degree at or above its own, if the decay goes on geometrically. */
  forecast(degree: number): number {
    const rate = this.#rate;
    const last = this.#band(this.#top) * Math.exp((-rate * (this.#width(this.#top) - 1)) / 2);
    return (last * Math.exp(-rate * (degree + 1 - this.#top))) / (1 - Math.exp(-rate));
  }

  /** The degree at which `forecast` gives this error. */
  degreeFor(error: number): number {
    return this.#top + Math.log(this.forecast(this.#top) / error) / this.#rate;
  }

  /** The p of an error like n^-p that would explain the upper coefficients. It errs on the low side. */
  get order(): number {
    // At a singular point, quadrature errors fall more slowly than the coefficients do.
    return Math.max(0.5, this.isAlgebraic ? (this.#octave(0.8) - 1.5) / 2 : this.#octave(1) - 1.5);
  }

  /**
   * On a log-log plot, geometric decay is twice as steep in each octave as in the one before, and a feature that
   * is not yet resolved is flat. The top degrees are left out, as aliasing distorts them when data are rough.
   */
  get isAlgebraic(): boolean {
    if (this.#top < 20 || this.#band(this.#top) < 1e-15) return false;
    const upper = this.#octave(0.8);
    return upper > 1.1 && upper < 1.3 * this.#octave(0.4) + 1;
  }

  get #rate(): number {
    const from = Math.floor(0.6 * this.#top);
    const span = this.#middle(this.#top) - this.#middle(from);
    return Math.max(1 / (this.#top + 1), Math.log(this.#band(from) / this.#band(this.#top)) / span || 0);
  }

  /** The log-log slope over the octave that ends at this share of the degree. */
  #octave(share: number): number {
    const [from, to] = [Math.floor((share * this.#top) / 2), Math.floor(share * this.#top)];
    return (
      Math.log(this.#band(from) / this.#band(to)) /
        Math.log((this.#middle(to) + 2) / (this.#middle(from) + 2)) || 0
    );
  }

  /** The mean height of some degrees up to this one: an even number, as symmetry can leave every other empty. */
  #band(last: number): number {
    const width = this.#width(last);
    return sum(this.#heights.subarray(last + 1 - width, last + 1)) / width;
  }

  #width(last: number): number {
    return Math.min(last + 1, 2 * Math.ceil((last + 1) / 20));
  }

  #middle(last: number): number {
    return last - (this.#width(last) - 1) / 2;
  }
}
