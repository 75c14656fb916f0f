// Looks into the model that a run minimised.
import { distanceFunction } from '../../solver/distance'
import { cliqueTerms, energyPerVariable } from '../../solver/energy'
import { InputError } from '../../solver/errors'
import { depthOf, stereoCamera } from '../../vision/geometry/stereo-camera'
import { resizeNearest } from '../../vision/image/resize'
import type { CliqueReport, Layer, Probe } from '../api'
import { valuesLayer } from '../layer'
import { withSolved, type Solved } from './solved'
import { viewsOf, type RunSubject } from './subject'

const MOST_CLIQUES = 8

type Rebuilt = Exclude<Solved['rebuilt'], Error>

export function energyLayer({ run }: RunSubject): Promise<Layer> {
  return withSolved(run, (solved) => {
    const { model, labeling, size } = modelIn(solved)
    const shares = { ...size, data: new Float32Array(energyPerVariable(model, labeling)) }
    return valuesLayer(resizeNearest(shares, solved.record.width, solved.record.height), '')
  })
}

export async function probe(subject: RunSubject, x: number, y: number): Promise<Probe> {
  const calibration = subject.paths.calibration ? (await viewsOf(subject)).calibration : undefined
  return withSolved(subject.run, (solved) => {
    const { result, record, rebuilt } = solved
    const pixel = pixelAt(solved, x, y)
    const channels = 'channels' in result ? result.channels : 1
    const value = Array.from(result.data.subarray(pixel * channels, (pixel + 1) * channels))
    const curve = rebuilt instanceof Error ? undefined : curveAt(solved, rebuilt, pixel)
    if (record.kind !== 'stereo' || !Number.isFinite(value[0])) return { value, curve }
    const depth = calibration && depthOf(stereoCamera(calibration, record), value[0])
    return { value, curve, match: { x: x - value[0], y }, depth }
  })
}

export function inspectCliques({ run }: RunSubject, x: number, y: number): Promise<CliqueReport[]> {
  return withSolved(run, (solved) => {
    const rebuilt = modelIn(solved)
    const { model, labeling } = rebuilt
    const pixel = pixelAt(solved, x, y)
    const variable = variableOf(solved, rebuilt, pixel)
    const { starts = [], members = [] } = model.cliques ?? {}
    const holding: { clique: number; cost: number }[] = []
    for (let clique = 0; clique + 1 < starts.length; clique++)
      for (let i = starts[clique]; i < starts[clique + 1]; i++)
        if (members[i] === variable)
          holding.push({ clique, cost: cliqueTerms(model, clique, labeling).reduce((sum, { cost }) => sum + cost, 0) })
    const costliest = holding.sort((a, b) => b.cost - a.cost).slice(0, MOST_CLIQUES)
    return costliest.map(({ clique, cost }) => ({ cost, ...report(solved, rebuilt, clique) }))
  })
}

function report(solved: Solved, rebuilt: Rebuilt, clique: number): Omit<CliqueReport, 'cost'> {
  const { model, labeling } = rebuilt
  const { starts, members, offsets, weight, truncation, m } = model.cliques!
  const own = members.slice(starts[clique], starts[clique + 1])
  const positions = own.map((v, i) => labeling[v] + (model.origins?.[v] ?? 0) - (offsets?.[starts[clique] + i] ?? 0))
  const lowest = positions.reduce((least, position) => Math.min(least, position))
  const counts: number[] = []
  for (const position of positions) counts[position - lowest] = (counts[position - lowest] ?? 0) + 1

  // Where labels are whole disparities, they are shown as such.
  const fullSize = model.variables === solved.labels.data.length
  const shift = fullSize && !offsets ? valueOfLabel(solved, own[0]) - positions[0] : 0
  const distanceOf = distanceFunction(model.distance)
  return {
    members: fullSize ? own : pixelsOf(solved, rebuilt, own),
    weight: weight[clique],
    truncation: truncation[clique],
    m: m[clique],
    histogram: { first: lowest + shift, counts: Array.from(counts, (count) => count ?? 0) },
    pairs: cliqueTerms(model, clique, labeling).map(({ low, high, cost, truncated }) => {
      return { low: low + shift, high: high + shift, distance: distanceOf(high - low), truncated, cost }
    }),
  }
}

function curveAt(solved: Solved, rebuilt: Rebuilt, pixel: number): Probe['curve'] {
  const { model, labeling, size } = rebuilt
  const variable = variableOf(solved, rebuilt, pixel)
  const first = variable * model.unary.stride
  const costs = Array.from(model.unary.values.subarray(first, first + model.labels))
  const chosen = labeling[variable]
  const step = solved.record.kind === 'stereo' ? solved.record.width / size.width : 1
  return { values: costs.map((_, label) => valueOfLabel(solved, pixel) + (label - chosen) * step), costs, chosen }
}

function valueOfLabel({ labels, record }: Solved, pixel: number): number {
  return labels.data[pixel] + Number(record.settings.minDisparity ?? 0)
}

function modelIn({ rebuilt }: Solved): Rebuilt {
  if (rebuilt instanceof Error) throw rebuilt
  return rebuilt
}

function pixelAt({ record: { width, height } }: Solved, x: number, y: number): number {
  if (x >= width || y >= height) throw new InputError(`(${x}, ${y}) lies outside the ${width}x${height} image.`)
  return y * width + x
}

function variableOf({ record: { width, height } }: Solved, { size }: Rebuilt, pixel: number): number {
  const [x, y] = [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5]
  return Math.floor((y * size.height) / height) * size.width + Math.floor((x * size.width) / width)
}

function pixelsOf(solved: Solved, rebuilt: Rebuilt, variables: Int32Array): Int32Array {
  const wanted = new Set(variables)
  return Int32Array.from(solved.labels.data.keys()).filter((pixel) => wanted.has(variableOf(solved, rebuilt, pixel)))
}
