// How much noise two patches share in each coefficient, from the noise's spectrum (Makinen, Azzari and Foi, 2020).

/** The transform of a patch. */
export type Basis = 'cosine' | 'haar'

/** The kernels' too. */
export const REACH = 14
export const TABLE_LENGTH = REACH * REACH * 64
/** The spectrum is summed at this many frequencies each way, from 0 to half a cycle for each pixel. */
const FREQUENCIES = 16

const frequencyAt = (index: number): number => (Math.PI * (index + 0.5)) / FREQUENCIES

/** The orthonormal function `k` at the sample `x`, as the kernels order them. */
export function basisAt(basis: Basis, k: number, x: number): number {
  if (k === 0) return Math.sqrt(1 / 8)
  if (basis === 'cosine') return Math.cos((Math.PI * k * (2 * x + 1)) / 16) / 2
  const count = 1 << (31 - Math.clz32(k))
  const length = 8 / count
  const place = x - (k - count) * length
  return place < 0 || place >= length ? 0 : (place < length / 2 ? 1 : -1) / Math.sqrt(length)
}

/** For each offset, basis function and frequency: the function's share of power there, times the cosine of the phase. */
function responses(basis: Basis): Float64Array {
  const table = new Float64Array(REACH * 8 * FREQUENCIES)
  for (let k = 0; k < 8; k++)
    for (let f = 0; f < FREQUENCIES; f++) {
      let [real, imaginary] = [0, 0]
      for (let x = 0; x < 8; x++) {
        real += basisAt(basis, k, x) * Math.cos(frequencyAt(f) * x)
        imaginary += basisAt(basis, k, x) * Math.sin(frequencyAt(f) * x)
      }
      const share = (real ** 2 + imaginary ** 2) / FREQUENCIES
      for (let offset = 0; offset < REACH; offset++)
        table[(offset * 8 + k) * FREQUENCIES + f] = share * Math.cos(frequencyAt(f) * offset)
    }
  return table
}

/** The power at a frequency, between the logarithms of the nearest cosine coefficients' variances. */
function powerAt(variances: ArrayLike<number>, across: number, down: number): number {
  const u = Math.min(7, (8 * frequencyAt(across)) / Math.PI)
  const v = Math.min(7, (8 * frequencyAt(down)) / Math.PI)
  const left = Math.min(6, Math.floor(u))
  const top = Math.min(6, Math.floor(v))
  const along = (row: number): number =>
    variances[8 * row + left] ** (left + 1 - u) * variances[8 * row + left + 1] ** (u - left)
  return along(top) ** (top + 1 - v) * along(top + 1) ** (v - top)
}

/** For each offset down and across, the covariances of the 64 coefficients, given the `variances` of the cosine ones. */
export function covarianceTable(variances: ArrayLike<number>, basis: Basis): Float32Array {
  const response = responses(basis)
  const rows = new Float64Array(REACH * 8 * FREQUENCIES)
  for (let down = 0; down < FREQUENCIES; down++)
    for (let across = 0; across < FREQUENCIES; across++) {
      const power = powerAt(variances, across, down)
      for (let i = 0; i < REACH * 8; i++) rows[i * FREQUENCIES + down] += power * response[i * FREQUENCIES + across]
    }
  const table = new Float32Array(TABLE_LENGTH)
  const scales = new Float64Array(64)
  for (let i = 0; i < TABLE_LENGTH; i++) {
    const k = i & 63
    const across = (((i >> 6) % REACH) * 8 + (k & 7)) * FREQUENCIES
    const down = (Math.floor((i >> 6) / REACH) * 8 + (k >> 3)) * FREQUENCIES
    let sum = 0
    for (let f = 0; f < FREQUENCIES; f++) sum += rows[across + f] * response[down + f]
    // What was measured is more exact than what the spectrum between its points gives back.
    if (i < 64) scales[k] = basis === 'cosine' ? variances[k] / sum : 1
    table[i] = sum * scales[k]
  }
  return table
}
