import { byteDistance } from '../../kernels/common'

// @inline
function sumsOfFour(colour: v128, others: v128): v128 {
  return i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(byteDistance(colour, others)))
}

/** The sum of absolute colour differences up to `cap`, and `cap` for a match outside the image. `stride` is a multiple of 8. */
export function paperCosts(
  y: i32,
  _thread: i32,
  left: usize,
  right: usize,
  width: i32,
  lowest: i32,
  stride: i32,
  cap: i32,
  costs: usize,
): void {
  const row = (<usize>(y * width)) << 2
  const caps = i16x8.splat(<i16>cap)
  let target = costs + <usize>(y * width) * (stride << 1)
  for (let x = 0; x < width; x++) {
    const colour = v128.load32_splat(left + row + (x << 2))
    for (let match = x - lowest, end = match - stride; match > end; match -= 8, target += 16) {
      if (match < 0 || match >= width + 7) {
        v128.store(target, caps)
        continue
      }
      const last = right + row + (match << 2)
      const sums = i16x8.narrow_i32x4_u(
        sumsOfFour(colour, v128.load(last - 28)),
        sumsOfFour(colour, v128.load(last - 12)),
      )
      v128.store(target, i16x8.min_u(v128.shuffle<u16>(sums, sums, 7, 6, 5, 4, 3, 2, 1, 0), caps))
      for (let lane = match + 1; lane < 8; lane++) store<u16>(target + (lane << 1), cap)
      for (let lane = 0; lane <= match - width; lane++) store<u16>(target + (lane << 1), cap)
    }
  }
}
