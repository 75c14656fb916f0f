// @inline
export function at(plane: usize, index: i32): f32 {
  return load<f32>(plane + ((<usize>index) << 2))
}

// @inline
export function put(plane: usize, index: i32, value: f32): void {
  store<f32>(plane + ((<usize>index) << 2), value)
}

// @inline
export function clamp<T>(value: T, low: T, high: T): T {
  return value < low ? low : value > high ? high : value
}

/** Folds a coordinate back into 0..size-1, as a mirror at each end would. */
// @inline
export function mirror(value: i32, size: i32): i32 {
  while (<u32>value >= <u32>size) value = value < 0 ? -1 - value : 2 * size - 1 - value
  return value
}
