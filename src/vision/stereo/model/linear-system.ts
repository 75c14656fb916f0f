/** Solves a small positive definite system by Cholesky's method. Reads the lower triangle, and overwrites both arguments. */
export function solveSymmetric(matrix: Float64Array, values: Float64Array): Float64Array {
  const size = values.length
  for (let j = 0; j < size; j++) {
    for (let k = 0; k <= j; k++) {
      let rest = matrix[j * size + k]
      for (let i = 0; i < k; i++) rest -= matrix[j * size + i] * matrix[k * size + i]
      matrix[j * size + k] = k < j ? rest / matrix[k * size + k] : Math.sqrt(rest)
    }
    for (let k = 0; k < j; k++) values[j] -= matrix[j * size + k] * values[k]
    values[j] /= matrix[j * size + j]
  }
  for (let j = size - 1; j >= 0; j--) {
    for (let k = j + 1; k < size; k++) values[j] -= matrix[k * size + j] * values[k]
    values[j] /= matrix[j * size + j]
  }
  return values
}
