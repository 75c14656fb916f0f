import type { Model } from '../../solver/model'
import type { ModelInput } from '../../solver/model-input'
import { InputError } from '../errors'
import { LIMITS } from '../limits'
import { NumberScanner } from './model-scanner'

const DISTANCES = ['linear', 'quadratic'] as const

/**
 * The text format of Pansari and Kumar: variables, labels, M and m; a row of costs for each variable; the distance; the
 * number of cliques; and for each its size, its members counted from 1, and its weight.
 */
export function parseModelText(text: string): ModelInput {
  const scanner = new NumberScanner(text)
  const variables = scanner.whole('the number of variables', 1, LIMITS.pixels)
  const labels = scanner.whole('the number of labels', 1, LIMITS.labels)
  const truncation = scanner.number('the truncation M', true)
  const m = scanner.whole('m', 1, 2 ** 31 - 1)
  scanner.expect(variables * labels, `${variables} rows of ${labels} costs`)
  const unary = new Float64Array(variables * labels)
  for (let i = 0; i < unary.length; i++) unary[i] = scanner.number('a cost', true)
  const distance = DISTANCES[scanner.whole('the distance (1 linear, 2 quadratic) that follows the costs', 1, 2) - 1]

  const count = scanner.whole('the number of cliques', 0, LIMITS.cliques)
  scanner.expect(3 * count, `${count} cliques`)
  const [starts, weight] = [new Int32Array(count + 1), new Float64Array(count)]
  // Pages of this that are never reached cost nothing.
  const members = new Int32Array(scanner.mostLeft)
  for (let c = 0, next = 0; c < count; c++) {
    const end = next + scanner.whole("a clique's size", 1, variables)
    while (next < end) members[next++] = scanner.whole("a clique's member", 1, variables) - 1
    starts[c + 1] = end
    weight[c] = scanner.number("a clique's weight")
  }
  scanner.finish(`the last of the ${count} cliques`)
  return {
    labels,
    unary,
    distance,
    truncation,
    m,
    cliques: { starts, members: members.slice(0, starts[count]), weight },
  }
}

export function encodeModelText(model: Model): Buffer {
  const { variables, labels, unary, distance, grid, pairs, cliques } = model
  const { truncation, m } = commonSettings(model)
  const lines = [`${variables} ${labels}`, String(truncation), String(m)]
  let bytes = 0
  const add = (line: string): void => {
    if ((bytes += line.length + 1) > LIMITS.textBytes) refuse(`over ${LIMITS.textBytes / 1e6} MB`)
    lines.push(line)
  }
  for (let v = 0; v < variables; v++) add(unary.values.subarray(v * unary.stride, v * unary.stride + labels).join(' '))
  const countLine = lines.push(distance === 'linear' ? '1' : '2', '') - 1
  const addPair = (a: number, b: number, weight: number): void => add(`2\n${a + 1} ${b + 1}\n${weight}`)
  for (let v = 0; grid && v < variables; v++) {
    if ((v + 1) % grid.width) addPair(v, v + 1, grid.right[v])
    if (v + grid.width < variables) addPair(v, v + grid.width, grid.down[v])
  }
  pairs?.weight.forEach((weight, i) => addPair(pairs.first[i], pairs.second[i], weight))
  cliques?.weight.forEach((weight, c) => {
    const members = cliques.members.slice(cliques.starts[c], cliques.starts[c + 1]).map((v) => v + 1)
    if (members.length > 0) add(`${members.length}\n${members.join(' ')}\n${weight}`)
  })
  lines[countLine] = String(lines.length - countLine - 1)
  return Buffer.from(`${lines.join('\n')}\n`, 'latin1')
}

function refuse(what: string): never {
  throw new InputError(`the text format cannot hold ${what}; save the model as JSON`)
}

/** The one M and m that give the model's energy. */
function commonSettings({ labels, distance, origins, grid, pairs, cliques }: Model): { truncation: number; m: number } {
  if (typeof distance !== 'string') refuse(`the distance ${distance.kind}`)
  if (origins?.some((origin) => origin !== origins[0])) refuse('a band of labels for each variable')
  if (cliques?.offsets?.some((offset) => offset !== 0)) refuse('cliques with offsets')
  const largest = (labels - 1) ** (distance === 'linear' ? 1 : 2)
  const truncations = new Set<number>()
  for (const list of [grid ? [grid.truncation] : [], pairs?.truncation ?? [], cliques?.truncation ?? []])
    for (const truncation of list) truncations.add(truncation)
  const [truncation = largest, ...others] = truncations
  if (others.some((other) => Math.min(other, largest) !== Math.min(truncation, largest)))
    refuse('more than one truncation')
  const m = cliques?.m.reduce((most, own) => Math.max(most, own), 1) ?? 1
  if (cliques?.m.some((own, c) => own < Math.min(m, (cliques.starts[c + 1] - cliques.starts[c]) >> 1)))
    refuse('more than one m')
  return { truncation: truncation === Infinity ? largest : truncation, m }
}
