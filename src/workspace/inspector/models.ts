// Looks into the model that a run minimised. In a colour image, a pixel stands for its variable in the first plane.
import { distanceFunction } from '../../solver/distance'
import { cliqueTerms, energyPerVariable } from '../../solver/energy'
import { InputError } from '../../engine/errors'
import type { PixelMap } from '../../vision/geometry/homography'
import { runGeometry } from '../../vision/geometry/run-geometry'
import type { Size } from '../../vision/image/samples'
import type { CliqueReport, Layer, Probe } from '../api'
import { valuesLayer } from '../layer'
import { geometryOf } from './depth'
import { withSolved, type Rebuilt, type Solved } from './solved'
import { viewsOf, type RunSubject } from './subject'

const MOST_CLIQUES = 8

export function energyLayer({ run }: RunSubject): Promise<Layer> {
  return withSolved(run, (solved) => {
    const { model, labeling, size } = modelIn(solved)
    const shares = new Float32Array(size.width * size.height)
    energyPerVariable(model, labeling).forEach((share, variable) => (shares[variable % shares.length] += share))
    const { width, height } = solved.result
    const variableAt = variablesOf(solved, solved.result)
    return valuesLayer(
      { width, height, data: new Float32Array(width * height).map((_, p) => shares[variableAt(p)]) },
      '',
    )
  })
}

export async function probe(subject: RunSubject, x: number, y: number): Promise<Probe> {
  const pixel = pixelAt(subject.size, x, y)
  const geometry = subject.kind === 'pair' ? await geometryOf(subject) : undefined
  const right = geometry && (await viewsOf(subject)).right
  return withSolved(subject.run, (solved) => {
    const { result, rebuilt } = solved
    const channels = 'channels' in result ? result.channels : 1
    const first = channels * carry(pixel, subject.size, result)
    const value = Array.from(result.data.subarray(first, first + channels))
    const curve = rebuilt instanceof Error ? undefined : curveOf(solved, variablesOf(solved, subject.size)(pixel))
    if (!geometry || !Number.isFinite(value[0])) return { value, curve }
    const found = geometry.matchOf({ x, y }, value[0])
    const [across, down] = [subject.size.width / right!.width, subject.size.height / right!.height]
    const match = { x: found.x * across + (across - 1) / 2, y: found.y * down + (down - 1) / 2 }
    return { value, curve, match, depth: geometry.pointAt({ x, y }, value[0])?.z }
  })
}

export function inspectCliques({ run, size }: RunSubject, x: number, y: number): Promise<CliqueReport[]> {
  const pixel = pixelAt(size, x, y)
  return withSolved(run, (solved) => {
    const { model, labeling } = modelIn(solved)
    const variable = variablesOf(solved, size)(pixel)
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
    members: isFullSize && !solved.record.rectification ? own : pixelsOf(own, solved, image),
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
  const step = solved.record.kind === 'stereo' ? (solved.record.rectification ?? solved.result).width / size.width : 1
  return { values: costs.map((_, label) => valueOf(solved, variable) + (label - chosen) * step), costs, chosen }
}

/** A variable's label over the whole range, which for a pair is its disparity. */
function valueOf(solved: Solved, variable: number): number {
  const { result, record } = solved
  const { labels, size } = modelIn(solved)
  const { rectification: grid } = record
  const pixel = grid
    ? through(runGeometry(record).fromRectified, carry(variable, size, grid), grid, result)
    : carry(variable, size, result)
  return labels.data[pixel] + Number(record.settings.minDisparity ?? 0)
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

/** The nearest pixel of `to` to where a map takes a pixel of `from`. */
function through(map: PixelMap, pixel: number, from: Size, to: Size): number {
  const { x, y } = map({ x: pixel % from.width, y: Math.floor(pixel / from.width) })
  const within = (place: number, side: number): number => Math.min(Math.max(Math.round(place), 0), side - 1)
  return within(y, to.height) * to.width + within(x, to.width)
}

/** From a pixel of the image to its variable. A pair that rectified itself has its model on the rectified grid. */
function variablesOf(solved: Solved, image: Size): (pixel: number) => number {
  const [{ size }, { rectification }] = [modelIn(solved), solved.record]
  if (!rectification) return (pixel) => carry(pixel, image, size)
  const { toRectified } = runGeometry(solved.record)
  return (pixel) => carry(through(toRectified, pixel, image, rectification), rectification, size)
}

function pixelsOf(variables: Int32Array, solved: Solved, image: Size): Int32Array {
  const [wanted, variableAt] = [new Set(variables), variablesOf(solved, image)]
  const pixels = new Int32Array(image.width * image.height).map((_, pixel) => pixel)
  return pixels.filter((pixel) => wanted.has(variableAt(pixel)))
}
