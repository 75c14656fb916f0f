// The orthonormal cosine transform of 8x8 patches, four columns at a time. `cosines` holds cos(k pi / 16) / 2.

// @inline
export function storeTransposed(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5)
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7)
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5)
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7)
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2))
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 1, 3), 32)
  v128.store(to, v128.shuffle<f64>(abHigh, cdHigh, 0, 2), 64)
  v128.store(to, v128.shuffle<f64>(abHigh, cdHigh, 1, 3), 96)
}

// @inline
function plus(a: v128, p: v128, b: v128, q: v128): v128 {
  return f32x4.add(f32x4.mul(a, p), f32x4.mul(b, q))
}

// @inline
function minus(a: v128, p: v128, b: v128, q: v128): v128 {
  return f32x4.sub(f32x4.mul(a, p), f32x4.mul(b, q))
}

/** Transforms the columns, and writes them as rows. */
// @inline
function forwardColumns(from: usize, stride: usize, to: usize, cosines: usize): void {
  for (let half: usize = 0; half < 2; half++) {
    const top = from + 16 * half
    const x0 = v128.load(top)
    const x7 = v128.load(top + 7 * stride)
    const x3 = v128.load(top + 3 * stride)
    const x4 = v128.load(top + 4 * stride)
    const x1 = v128.load(top + stride)
    const x6 = v128.load(top + 6 * stride)
    const x2 = v128.load(top + 2 * stride)
    const x5 = v128.load(top + 5 * stride)
    const outer = f32x4.add(f32x4.add(x0, x7), f32x4.add(x3, x4))
    const inner = f32x4.add(f32x4.add(x1, x6), f32x4.add(x2, x5))
    const e0 = f32x4.sub(f32x4.add(x0, x7), f32x4.add(x3, x4))
    const e1 = f32x4.sub(f32x4.add(x1, x6), f32x4.add(x2, x5))
    const o0 = f32x4.sub(x0, x7)
    const o1 = f32x4.sub(x1, x6)
    const o2 = f32x4.sub(x2, x5)
    const o3 = f32x4.sub(x3, x4)
    const c1 = v128.load32_splat(cosines, 4)
    const c2 = v128.load32_splat(cosines, 8)
    const c3 = v128.load32_splat(cosines, 12)
    const c4 = v128.load32_splat(cosines, 16)
    const c5 = v128.load32_splat(cosines, 20)
    const c6 = v128.load32_splat(cosines, 24)
    const c7 = v128.load32_splat(cosines, 28)
    storeTransposed(
      to + 128 * half,
      f32x4.mul(f32x4.add(outer, inner), c4),
      f32x4.add(plus(o0, c1, o1, c3), plus(o2, c5, o3, c7)),
      plus(e0, c2, e1, c6),
      f32x4.sub(minus(o0, c3, o1, c7), plus(o2, c1, o3, c5)),
    )
    storeTransposed(
      to + 128 * half + 16,
      f32x4.mul(f32x4.sub(outer, inner), c4),
      f32x4.add(minus(o0, c5, o1, c1), plus(o2, c7, o3, c3)),
      minus(e0, c6, e1, c2),
      f32x4.add(minus(o0, c7, o1, c5), minus(o2, c3, o3, c1)),
    )
  }
}

// @inline
function inverseColumns(from: usize, to: usize, cosines: usize): void {
  for (let half: usize = 0; half < 2; half++) {
    const top = from + 16 * half
    const c2 = v128.load32_splat(cosines, 8)
    const c4 = v128.load32_splat(cosines, 16)
    const c6 = v128.load32_splat(cosines, 24)
    const outer = f32x4.mul(f32x4.add(v128.load(top), v128.load(top, 128)), c4)
    const inner = f32x4.mul(f32x4.sub(v128.load(top), v128.load(top, 128)), c4)
    const outerTurn = plus(v128.load(top, 64), c2, v128.load(top, 192), c6)
    const innerTurn = minus(v128.load(top, 64), c6, v128.load(top, 192), c2)
    const c1 = v128.load32_splat(cosines, 4)
    const c3 = v128.load32_splat(cosines, 12)
    const c5 = v128.load32_splat(cosines, 20)
    const c7 = v128.load32_splat(cosines, 28)
    const y1 = v128.load(top, 32)
    const y3 = v128.load(top, 96)
    const y5 = v128.load(top, 160)
    const y7 = v128.load(top, 224)
    const o0 = f32x4.add(plus(y1, c1, y3, c3), plus(y5, c5, y7, c7))
    const o1 = f32x4.sub(minus(y1, c3, y3, c7), plus(y5, c1, y7, c5))
    const o2 = f32x4.add(minus(y1, c5, y3, c1), plus(y5, c7, y7, c3))
    const o3 = f32x4.add(minus(y1, c7, y3, c5), minus(y5, c3, y7, c1))
    const e0 = f32x4.add(outer, outerTurn)
    const e1 = f32x4.add(inner, innerTurn)
    const e2 = f32x4.sub(inner, innerTurn)
    const e3 = f32x4.sub(outer, outerTurn)
    storeTransposed(to + 128 * half, f32x4.add(e0, o0), f32x4.add(e1, o1), f32x4.add(e2, o2), f32x4.add(e3, o3))
    storeTransposed(to + 128 * half + 16, f32x4.sub(e3, o3), f32x4.sub(e2, o2), f32x4.sub(e1, o1), f32x4.sub(e0, o0))
  }
}

/** From a patch whose rows are `stride` bytes apart to 64 coefficients. `spare` has room for 64 floats. */
export function forwardDct(patch: usize, stride: usize, coefficients: usize, spare: usize, cosines: usize): void {
  forwardColumns(patch, stride, spare, cosines)
  forwardColumns(spare, 32, coefficients, cosines)
}

/** In place. */
export function inverseDct(coefficients: usize, spare: usize, cosines: usize): void {
  inverseColumns(coefficients, spare, cosines)
  inverseColumns(spare, coefficients, cosines)
}
