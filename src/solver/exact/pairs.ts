import type { Model, Pairs } from '../model'

/** The pairs that can cost anything, the grid's too. Undefined if there are more than `most`. */
export function listPairs({ grid, pairs, variables }: Model, most = Infinity): Pairs | undefined {
  const visit = (note: (a: number, b: number, weight: number, truncation: number) => void): number => {
    let count = 0
    const offer = (a: number, b: number, weight: number, truncation: number): void => {
      if (weight === 0 || truncation === 0) return
      note(a, b, weight, truncation)
      count++
    }
    for (let v = 0; grid && v < variables && count <= most; v++) {
      if ((v + 1) % grid.width) offer(v, v + 1, grid.right[v], grid.truncation)
      if (v + grid.width < variables) offer(v, v + grid.width, grid.down[v], grid.truncation)
    }
    for (let i = 0; pairs && i < pairs.first.length && count <= most; i++)
      offer(pairs.first[i], pairs.second[i], pairs.weight[i], pairs.truncation[i])
    return count
  }
  const count = visit(() => undefined)
  if (count > most) return undefined
  const [first, second] = [new Int32Array(count), new Int32Array(count)]
  const [weight, truncation] = [new Float64Array(count), new Float64Array(count)]
  let next = 0
  visit((a, b, pairWeight, pairTruncation) => {
    first[next] = a
    second[next] = b
    weight[next] = pairWeight
    truncation[next++] = pairTruncation
  })
  return { first, second, weight, truncation }
}
