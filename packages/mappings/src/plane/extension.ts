import { polynomialSize } from '@ellipsa/polar';
import type { Polynomial } from '@ellipsa/polar';
import { degreeOf } from './series.js';
import type { Series } from './series.js';

/** The harmonic map of the disk with this boundary: cos mt becomes r^m cos mt. */
export function harmonicExtension(series: Series): Polynomial[] {
  const degree = degreeOf(series);
  return series.map((weights) => {
    const coefficients = new Float64Array(polynomialSize(2, degree));
    coefficients[0] = weights[0] * Math.sqrt(2 * Math.PI);
    for (let m = 1; m <= degree; m++) {
      // The two harmonics are the last modes of their degree.
      const end = polynomialSize(2, m);
      coefficients[end - 2] = weights[2 * m - 1] * Math.sqrt(Math.PI);
      coefficients[end - 1] = weights[2 * m] * Math.sqrt(Math.PI);
    }
    return { dimension: 2, degree, coefficients };
  });
}
