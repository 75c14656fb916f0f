import type { Arena } from '../../engine/engine'
import type { Segments } from '../types'

/** Segment s has the pixels from `starts[s]` up to `starts[s + 1]`, in rising order. */
export interface Members {
  readonly starts: Int32Array
  readonly members: Int32Array
}

/** The pixels of each segment that has at least `leastSize`, in the order of the segments' numbers. */
export function segmentMembers(arena: Arena, segments: Segments, leastSize = 2): Members {
  const pixels = segments.data.length
  let numbers = segments.data
  let next = countSizes(numbers)
  if (!next) next = countSizes((numbers = renumber(numbers)))!
  const starts = [0]
  let total = 0
  for (let number = 0; number < next.length; number++) {
    const size = next[number]
    const kept = number > 0 && size >= Math.max(1, leastSize)
    next[number] = kept ? total : -pixels - 1
    if (kept) starts.push((total += size))
  }
  const members = arena.empty(Int32Array, total)
  scatter(numbers, next, members)
  return { starts: arena.copy(Int32Array, starts), members }
}

/** Undefined if a number is negative, or too large to index a table with. */
function countSizes(numbers: Int32Array): Int32Array | undefined {
  const sizes = new Int32Array(numbers.length + 1)
  let highest = 0
  for (let p = 0; p < numbers.length; p++) {
    const number = numbers[p]
    if (number < 0 || number > numbers.length) return undefined
    if (number > highest) highest = number
    sizes[number]++
  }
  return sizes.subarray(0, highest + 1)
}

function scatter(numbers: Int32Array, next: Int32Array, members: Int32Array): void {
  for (let p = 0; p < numbers.length; p++) {
    const at = next[numbers[p]]++
    if (at >= 0) members[at] = p
  }
}

function renumber(numbers: Int32Array): Int32Array {
  const used = Int32Array.from(new Set(numbers)).filter((number) => number > 0)
  const ranks = new Map(Array.from(used.sort(), (number, rank) => [number, rank + 1]))
  return numbers.map((number) => ranks.get(number) ?? 0)
}
