/**
 * The inverse of a small square matrix, given and returned as rows, or undefined if it is singular to rounding.
 * Gauss-Jordan with row pivoting: importing ml-matrix for this would double the start-up time.
 */
export function invertDense(matrix: readonly ArrayLike<number>[]): Float64Array[] | undefined {
  const size = matrix.length;
  let largest = 0;
  const rows = matrix.map((entries, i) => {
    const row = new Float64Array(2 * size);
    row.set(entries);
    for (let j = 0; j < size; j++) largest = Math.max(largest, Math.abs(row[j]));
    row[size + i] = 1;
    return row;
  });
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivotRow = rows[k];
    const pivot = pivotRow[k];
    if (!(Math.abs(pivot) > 1e-14 * largest)) return undefined;
    for (let j = k; j < 2 * size; j++) pivotRow[j] /= pivot;
    for (const row of rows) {
      const factor = row === pivotRow ? 0 : row[k];
      if (factor) for (let j = k; j < 2 * size; j++) row[j] -= factor * pivotRow[j];
    }
  }
  return rows.map((row) => row.subarray(size));
}
