// Typed access to flat arrays.

// @inline
export function int(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2))
}

// @inline
export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value)
}

// @inline
export function addInt(array: usize, index: i32, change: i32): void {
  setInt(array, index, int(array, index) + change)
}

// @inline
export function real(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3))
}

// @inline
export function setReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value)
}

// @inline
export function addReal(array: usize, index: i32, change: f64): void {
  setReal(array, index, real(array, index) + change)
}

// @inline
export function word(array: usize, index: i32): i32 {
  return i32(load<u16>(array + (usize(index) << 1)))
}

// @inline
export function setWord(array: usize, index: i32, value: i32): void {
  store<u16>(array + (usize(index) << 1), u16(value))
}

/** The lesser of two numbers that are not NaN. The built-in spends most of its time on that case. */
// @inline
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0)
}

/** Where a task's even share of `count` items begins. */
// @inline
export function taskStart(task: i32, tasks: i32, count: i32): i32 {
  return i32((i64(task) * i64(count)) / i64(tasks))
}
