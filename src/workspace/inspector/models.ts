// Looks into the model that a run minimised. In a colour image, a pixel stands for its variable in the first plane.
import { distanceFunction } from '../../solver/distance'
import { cliqueTerms, energyPerVariable } from '../../solver/energy'
import { InputError } from '../../engine/errors'
import { depthOf, stereoCamera } from '../../vision/geometry/stereo-camera'
import { resizeNearest } from '../../vision/image/resize'
import type { Size } from '../../vision/image/samples'
import type { CliqueReport, Layer, Probe } from '../api'
import { valuesLayer } from '../layer'
import { withSolved, type Rebuilt, type Solved } from './solved'
import { viewsOf, type RunSubject } from './subject'

const MOST_CLIQUES = 8

export function energyLayer({ run }: RunSubject): Promise<Layer> {
  return withSolved(run, (solved) => {
    const { model, labeling, size } = modelIn(solved)
    const data = new Float32Array(size.width * size.height)
    energyPerVariable(model, labeling).forEach((share, variable) => (data[variable % data.length] += share))
    return valuesLayer(resizeNearest({ ...size, data }, solved.result.width, solved.result.height), '')
  })
}

export async function probe(subject: RunSubject, x: number, y: number): Promise<Probe> {
  const pixel = pixelAt(subject.size, x, y)
  const calibration = subject.paths.calibration ? (await viewsOf(subject)).calibration : undefined
  return withSolved(subject.run, (solved) => {
    const { result, rebuilt } = solved
    const channels = 'channels' in result ? result.channels : 1
    const first = channels * carry(pixel, subject.size, result)
    const value = Array.from(result.data.subarray(first, first + channels))
    const curve = rebuilt instanceof Error ? undefined : curveOf(solved, carry(pixel, subject.size, rebuilt.size))
    if (subject.kind !== 'pair' || !Number.isFinite(value[0])) return { value, curve }
    const depth = calibration && depthOf(stereoCamera(calibration, subject.size), value[0])
    return { value, curve, match: { x: x - value[0], y }, depth }
  })
}

export function inspectCliques({ run, size }: RunSubject, x: number, y: number): Promise<CliqueReport[]> {
  const pixel = pixelAt(size, x, y)
  return withSolved(run, (solved) => {
    const rebuilt = modelIn(solved)
    const { model, labeling } = rebuilt
    const variable = carry(pixel, size, rebuilt.size)
    const { starts = [], members = [] } = model.cliques ?? {}
    const holding: { clique: number; cost: number }[] = []
    for (let clique = 0; clique + 1 < starts.length; clique++)
      for (let i = starts[clique]; i < starts[clique + 1]; i++)
        if (members[i] === variable)
          holding.push({ clique, cost: cliqueTerms(model, clique, labeling).reduce((sum, { cost }) => sum + cost, 0) })
    const costliest = holding.sort((a, b) => b.cost - a.cost).slice(0, MOST_CLIQUES)
    return costliest.map(({ clique, cost }) => ({ cost, ...report(solved, clique, size) }))
  })
}

function report(solved: Solved, clique: number, image: Size): Omit<CliqueReport, 'cost'> {
  const { model, labeling, size } = modelIn(solved)
  const { starts, members, offsets, weight, truncation, m } = model.cliques!
  const own = members.slice(starts[clique], starts[clique + 1])
  const positions = own.map((v, i) => labeling[v] + (model.origins?.[v] ?? 0) - (offsets?.[starts[clique] + i] ?? 0))
  const lowest = positions.reduce((least, position) => Math.min(least, position))
  const counts: number[] = []
  for (const position of positions) counts[position - lowest] = (counts[position - lowest] ?? 0) + 1

  // Whole disparities are shown as such. A fitted surface costs the same at any height, so it is put through the median.
  const isFullSize = size.width === image.width && size.height === image.height
  const toValues = isFullSize ? valueOf(solved, own[0]) - positions[0] : 0
  const shift = offsets ? -positions.toSorted()[positions.length >> 1] : toValues
  const distanceOf = distanceFunction(model.distance)
  return {
    members: isFullSize ? own : pixelsOf(own, size, image),
    weight: weight[clique],
    truncation: truncation[clique],
    m: m[clique],
    isRelative: offsets !== undefined,
    histogram: { first: lowest + shift, counts: Array.from(counts, (count) => count ?? 0) },
    pairs: cliqueTerms(model, clique, labeling).map(({ low, high, cost, truncated }) => {
      return { low: low + shift, high: high + shift, distance: distanceOf(high - low), truncated, cost }
    }),
  }
}

function curveOf(solved: Solved, variable: number): Probe['curve'] {
  const { model, labeling, size } = modelIn(solved)
  const first = variable * model.unary.stride
  const costs = Array.from(model.unary.values.subarray(first, first + model.labels))
  const chosen = labeling[variable]
  const step = solved.record.kind === 'stereo' ? solved.result.width / size.width : 1
  return { values: costs.map((_, label) => valueOf(solved, variable) + (label - chosen) * step), costs, chosen }
}

/** A variable's label over the whole range, which for a pair is its disparity. */
function valueOf(solved: Solved, variable: number): number {
  const { result, record } = solved
  const { labels, size } = modelIn(solved)
  return labels.data[carry(variable, size, result)] + Number(record.settings.minDisparity ?? 0)
}

function modelIn({ rebuilt }: Solved): Rebuilt {
  if (rebuilt instanceof Error) throw rebuilt
  return rebuilt
}

function pixelAt({ width, height }: Size, x: number, y: number): number {
  if (x >= width || y >= height) throw new InputError(`(${x}, ${y}) lies outside the ${width}x${height} image.`)
  return y * width + x
}

/** The pixel at the same place in a picture of another size. */
function carry(pixel: number, from: Size, to: Size): number {
  const [x, y] = [(pixel % from.width) + 0.5, Math.floor(pixel / from.width) + 0.5]
  return Math.floor((y * to.height) / from.height) * to.width + Math.floor((x * to.width) / from.width)
}

function pixelsOf(variables: Int32Array, plane: Size, image: Size): Int32Array {
  const wanted = new Set(variables)
  const pixels = new Int32Array(image.width * image.height).map((_, pixel) => pixel)
  return pixels.filter((pixel) => wanted.has(carry(pixel, image, plane)))
}
