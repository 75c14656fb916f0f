// @inline
export function get(plane: usize, index: i32): f32 {
  return load<f32>(plane + (index << 2))
}

// @inline
export function put(plane: usize, index: i32, value: f32): void {
  store<f32>(plane + (index << 2), value)
}

// @inline
export function clamp(value: i32, lowest: i32, highest: i32): i32 {
  return min(max(value, lowest), highest)
}
