/**
 * Solves `matrix x = right` in place, for a positive definite matrix stored by rows, of which only the lower
 * triangle is read and then holds the Cholesky factor. Returns false if a pivot is not positive.
 * It is the hot loop of the curve fit, and spares the command line the import of a matrix library.
 */
export function solvePositive(matrix: Float64Array, right: Float64Array): boolean {
  const size = right.length;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const other = j * size;
      let even = matrix[row + j];
      let odd = 0;
      let k = 0;
      for (; k + 1 < j; k += 2) {
        even -= matrix[row + k] * matrix[other + k];
        odd -= matrix[row + k + 1] * matrix[other + k + 1];
      }
      const sum = even + odd - (k < j ? matrix[row + k] * matrix[other + k] : 0);
      if (j < i) matrix[row + j] = sum / matrix[other + j];
      else if (sum > 0) matrix[row + i] = Math.sqrt(sum);
      else return false;
    }
    for (let k = 0; k < i; k++) right[i] -= matrix[row + k] * right[k];
    right[i] /= matrix[row + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    right[i] /= matrix[i * size + i];
    for (let k = 0; k < i; k++) right[k] -= matrix[i * size + k] * right[i];
  }
  return true;
}
