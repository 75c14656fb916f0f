import type { Cliques, Grid, Model, Pairs } from './model'

/** The same energy, with cliques of two as pairs, and a whole 4-neighbour lattice among the pairs as a grid. */
export function compactPairs(model: Model): Model {
  const { grid: givenGrid, pairs: givenPairs, cliques: givenCliques, ...rest } = model
  const { pairs: allPairs, cliques } = separatePairs(givenPairs, givenCliques)
  const { grid, pairs } = (!givenGrid && allPairs && findGrid(model.variables, allPairs)) || {
    grid: givenGrid,
    pairs: allPairs,
  }
  return {
    ...rest,
    ...(grid && { grid }),
    ...(pairs?.first.length && { pairs }),
    ...(cliques?.weight.length && { cliques }),
  }
}

function separatePairs(pairs?: Pairs, cliques?: Cliques): { pairs?: Pairs; cliques?: Cliques } {
  if (!cliques) return { pairs }
  const { starts, members, offsets, weight, truncation, m } = cliques
  const small: number[] = []
  const large: number[] = []
  for (let c = 0; c < weight.length; c++) {
    const isPair = starts[c + 1] - starts[c] === 2 && m[c] > 0 && offsets?.[starts[c]] === offsets?.[starts[c] + 1]
    ;(isPair ? small : large).push(c)
  }
  if (small.length === 0) return { pairs, cliques }

  const known = pairs?.first.length ?? 0
  const extend = <T extends Int32Array | Float64Array>(all: T, old: T | undefined, value: (c: number) => number): T => {
    all.set(old ?? [])
    small.forEach((c, i) => (all[known + i] = value(c)))
    return all
  }
  const count = known + small.length
  const newStarts = new Int32Array(large.length + 1)
  large.forEach((c, i) => (newStarts[i + 1] = newStarts[i] + starts[c + 1] - starts[c]))
  const ofLarge = (entries: Int32Array): Int32Array => {
    const kept = new Int32Array(newStarts[large.length])
    large.forEach((c, i) => kept.set(entries.subarray(starts[c], starts[c + 1]), newStarts[i]))
    return kept
  }
  return {
    pairs: {
      first: extend(new Int32Array(count), pairs?.first, (c) => members[starts[c]]),
      second: extend(new Int32Array(count), pairs?.second, (c) => members[starts[c] + 1]),
      weight: extend(new Float64Array(count), pairs?.weight, (c) => weight[c]),
      truncation: extend(new Float64Array(count), pairs?.truncation, (c) => truncation[c]),
    },
    cliques: {
      starts: newStarts,
      members: ofLarge(members),
      ...(offsets && { offsets: ofLarge(offsets) }),
      weight: Float64Array.from(large, (c) => weight[c]),
      truncation: Float64Array.from(large, (c) => truncation[c]),
      m: Int32Array.from(large, (c) => m[c]),
    },
  }
}

/** A lattice of width w has a pair at distance w for all but its last row, which leaves few widths to try. */
function findGrid(variables: number, pairs: Pairs): { grid: Grid; pairs: Pairs } | undefined {
  const atDistance = new Int32Array(variables + 1)
  for (let i = 0; i < pairs.first.length; i++) atDistance[Math.abs(pairs.first[i] - pairs.second[i])]++
  for (let width = 2; width <= variables; width++) {
    if (variables % width !== 0 || atDistance[width] < variables - width) continue
    const found = takeGrid(width, variables / width, pairs)
    if (found) return found
  }
}

function takeGrid(width: number, height: number, pairs: Pairs): { grid: Grid; pairs: Pairs } | undefined {
  const { first, second, weight, truncation } = pairs
  const [right, down] = [0, 1].map(() => new Float64Array(width * height).fill(-1))
  const others: number[] = []
  let gridTruncation: number | undefined
  for (let i = 0; i < first.length; i++) {
    const [pixel, step] = [Math.min(first[i], second[i]), Math.abs(first[i] - second[i])]
    const weights = step === width ? down : step === 1 && (pixel + 1) % width !== 0 ? right : undefined
    if (weights?.[pixel] === -1 && truncation[i] === (gridTruncation ??= truncation[i])) weights[pixel] = weight[i]
    else others.push(i)
  }
  if (gridTruncation === undefined || first.length - others.length !== 2 * width * height - width - height) return
  for (let y = 1; y <= height; y++) right[y * width - 1] = 0
  down.fill(0, width * (height - 1))
  return {
    grid: { width, height, right, down, truncation: gridTruncation },
    pairs: {
      first: Int32Array.from(others, (i) => first[i]),
      second: Int32Array.from(others, (i) => second[i]),
      weight: Float64Array.from(others, (i) => weight[i]),
      truncation: Float64Array.from(others, (i) => truncation[i]),
    },
  }
}
