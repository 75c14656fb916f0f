// The exact variance of the noise in each coefficient of a stack's transform (Makinen, Azzari and Foi, 2020). Patches
// that overlap, or lie within the reach of correlated noise, share some of it, so their sum holds more noise than their
// difference. Each step of the Haar transform joins two halves, and so meets every pair of patches once.

const PATCH_BYTES = 256
/** Patches this far apart share no noise. A table has a row of 64 covariances for each offset below it, each way. */
export const REACH = 14
export const TABLE_BYTES = REACH * REACH * PATCH_BYTES
/** The table is cut off at its reach, so a variance could otherwise fall below 0. */
const LEAST_SHARE: f32 = 0.02

/** For each join of two halves in turn, lists the table's rows of the pairs across it, after their number. */
export function listOverlaps(matches: usize, count: i32, width: i32, places: usize, overlaps: usize): void {
  for (let i = 0; i < count; i++) {
    store<i32>(places + 8 * i, load<i32>(matches + 8 * i) % width)
    store<i32>(places + 8 * i, load<i32>(matches + 8 * i) / width, 4)
  }
  for (let span = 1; span < count; span *= 2)
    for (let first = 0; first < count; first += 2 * span) {
      let next = overlaps + 4
      for (let a = first; a < first + span; a++)
        for (let b = first + span; b < first + 2 * span; b++) {
          const dx = abs(load<i32>(places + 8 * a) - load<i32>(places + 8 * b))
          const dy = abs(load<i32>(places + 8 * a, 4) - load<i32>(places + 8 * b, 4))
          store<i32>(next, (dy * REACH + dx) * PATCH_BYTES)
          next += 4 * <usize>(max(dx, dy) < REACH)
        }
      store<i32>(overlaps, (<i32>(next - overlaps - 4)) >> 2)
      overlaps = next
    }
}

// @inline
function join(sum: usize, difference: usize, shared: v128, scale: v128, own: usize): void {
  const mean = f32x4.mul(f32x4.add(v128.load(sum), v128.load(difference)), f32x4.splat(0.5))
  const least = f32x4.mul(v128.load(own), f32x4.splat(LEAST_SHARE))
  const covariance = f32x4.mul(shared, scale)
  v128.store(sum, f32x4.pmax(f32x4.add(mean, covariance), least))
  v128.store(difference, f32x4.pmax(f32x4.sub(mean, covariance), least))
}

/** Fills `variances`, laid out as the transformed stack is. */
export function stackVariances(table: usize, overlaps: usize, count: i32, variances: usize): void {
  for (let offset = 0; offset < count * PATCH_BYTES; offset += 16)
    v128.store(variances + offset, v128.load(table + (offset & (PATCH_BYTES - 1))))
  for (let span = 1; span < count; span *= 2)
    for (let first = 0; first < count; first += 2 * span) {
      const end = overlaps + 4 + 4 * load<i32>(overlaps)
      const scale = f32x4.splat(1 / <f32>span)
      for (let part: usize = 0; part < <usize>PATCH_BYTES; part += 64) {
        let a = f32x4.splat(0)
        let b = a
        let c = a
        let d = a
        for (let entry = overlaps + 4; entry < end; entry += 4) {
          const row = table + part + load<i32>(entry)
          a = f32x4.add(a, v128.load(row))
          b = f32x4.add(b, v128.load(row, 16))
          c = f32x4.add(c, v128.load(row, 32))
          d = f32x4.add(d, v128.load(row, 48))
        }
        const sum = variances + first * PATCH_BYTES + part
        const difference = sum + span * PATCH_BYTES
        join(sum, difference, a, scale, table + part)
        join(sum + 16, difference + 16, b, scale, table + part + 16)
        join(sum + 32, difference + 32, c, scale, table + part + 32)
        join(sum + 48, difference + 48, d, scale, table + part + 48)
      }
      overlaps = end
    }
}
