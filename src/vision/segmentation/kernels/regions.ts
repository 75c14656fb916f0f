// A region is a tree of pixels. Its root holds four floats: the mean colour and the size.

const SIMILAR_ROUNDS = 3

// @inline
function rootOf(parents: usize, pixel: i32): i32 {
  let parent = load<i32>(parents + 4 * pixel)
  while (parent != pixel) {
    const above = load<i32>(parents + 4 * parent)
    store<i32>(parents + 4 * pixel, above)
    pixel = parent
    parent = above
  }
  return pixel
}

// @inline
function distance(regions: usize, a: i32, b: i32): f32 {
  const difference = f32x4.sub(v128.load(regions + 16 * a), v128.load(regions + 16 * b))
  const squares = f32x4.mul(difference, difference)
  return f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2)
}

// @inline
function sizeOf(regions: usize, root: i32): f32 {
  return load<f32>(regions + 16 * root, 12)
}

/** The earlier root stays, so a root is always its region's first pixel. */
// @inline
function join(parents: usize, regions: usize, a: i32, b: i32): i32 {
  const kept = min(a, b)
  const size = sizeOf(regions, a) + sizeOf(regions, b)
  const from = v128.load(regions + 16 * a)
  const shift = f32x4.mul(f32x4.sub(v128.load(regions + 16 * b), from), f32x4.splat(sizeOf(regions, b) / size))
  v128.store(regions + 16 * kept, f32x4.replace_lane(f32x4.add(from, shift), 3, size))
  store<i32>(parents + 4 * max(a, b), kept)
  return kept
}

/** Joins neighbours of nearly one colour, and lists the other neighbours. Returns the end of that list. */
function joinPixels(parents: usize, regions: usize, width: i32, pixels: i32, limit: f32, borders: usize): usize {
  let end = borders
  for (let row = 0; row < pixels; row += width) {
    let previous = -1
    for (let pixel = row; pixel < row + width; pixel++) {
      store<i32>(parents + 4 * pixel, pixel)
      let root = pixel
      for (let side = 0; side < 2; side++) {
        let other = side ? previous : pixel - width
        if (other < 0) continue
        other = rootOf(parents, other)
        if (other == root) continue
        if (distance(regions, root, other) <= limit) root = join(parents, regions, root, other)
        else {
          store<i32>(end, root)
          store<i32>(end, other, 4)
          end += 8
        }
      }
      previous = root
    }
  }
  return end
}

// @inline
function offer(nearest: usize, root: i32, other: i32, gap: f32): void {
  // The bits of a float that is not negative sort as it does.
  const choice = ((<u64>reinterpret<u32>(gap)) << 32) | (<u64>other)
  store<u64>(nearest + 8 * root, min(choice, load<u64>(nearest + 8 * root)))
}

/**
 * Turns the modes into numbers from 1, and returns how many there are. In each round, a region joins its most similar
 * neighbour if that is within half the range or, in the later rounds, if the region is too small.
 * `borders` has 16 bytes for each pixel and `nearest` 8. The modes are overwritten.
 */
export function groupModes(
  modes: usize,
  width: i32,
  height: i32,
  range: f32,
  leastSize: f32,
  borders: usize,
  nearest: usize,
  numbers: usize,
): i32 {
  const pixels = width * height
  const similar = (range * range) / 4
  let end = joinPixels(numbers, modes, width, pixels, similar / 4, borders)
  for (let pixel = 0; pixel < pixels; pixel++) store<i64>(nearest + 8 * pixel, -1)
  for (let round = 0; end > borders; round++) {
    const bySize = round >= SIMILAR_ROUNDS
    const last = end
    end = borders
    for (let at = borders; at < last; at += 8) {
      const a = rootOf(numbers, load<i32>(at))
      const b = rootOf(numbers, load<i32>(at, 4))
      if (a == b || (bySize && min(sizeOf(modes, a), sizeOf(modes, b)) >= leastSize)) continue
      const gap = distance(modes, a, b)
      offer(nearest, a, b, gap)
      offer(nearest, b, a, gap)
      store<i32>(end, a)
      store<i32>(end, b, 4)
      end += 8
    }
    for (let pixel = 0; pixel < pixels; pixel++) {
      const choice = load<i32>(nearest + 8 * pixel)
      if (choice < 0) continue
      store<i64>(nearest + 8 * pixel, -1)
      const a = rootOf(numbers, pixel)
      const b = rootOf(numbers, choice)
      if (a != b && (bySize ? sizeOf(modes, a) < leastSize : distance(modes, a, b) <= similar))
        join(numbers, modes, a, b)
    }
  }
  let count = 0
  for (let pixel = 0; pixel < pixels; pixel++) {
    const parent = load<i32>(numbers + 4 * pixel)
    store<i32>(numbers + 4 * pixel, parent == pixel ? ++count : load<i32>(numbers + 4 * parent))
  }
  return count
}
