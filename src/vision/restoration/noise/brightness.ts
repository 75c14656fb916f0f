// How the noise's variance depends on brightness, as the noise curves of Colom and Buades (2013) give it.
import type { Blocks } from './blocks'
import { bandMean, flatSpectra, type GainOf } from './flat-blocks'

/** A curve has this many values, evenly from black to white. The kernels' too. */
export const CURVE_LENGTH = 128
const MOST_GROUPS = 12
const LEAST_GROUP = 150
const LEAST_GROUP_SHARE = 0.04
const FLAT_SHARE = 0.25
/** Above the frequencies that texture rules, and below those that a camera has emptied. */
const LIGHT_BANDS = [4, 9]
const COLOUR_BANDS = [2, 5]
/** A brightness that only texture has would otherwise count as very noisy. */
const MOST_GAIN = 3
const LEAST_GAIN = 0.2

/** Of the plane of brightness. */
const whiteOf = (colours: number): number => 255 * Math.sqrt(colours)

function brightnessOf({ colours, powers }: Blocks, block: number): number {
  return powers[64 * colours * block]
}

/** Darkest first. */
export function byBrightness(blocks: Blocks, among: readonly number[]): number[] {
  return [...among].sort((a, b) => brightnessOf(blocks, a) - brightnessOf(blocks, b))
}

/** The blocks in groups of like brightness, darkest first. Groups are narrow where blocks are many, but never small. */
export function groupByBrightness(blocks: Blocks, among: readonly number[], leastSize: number): number[][] {
  const sorted = byBrightness(blocks, among)
  if (sorted.length < leastSize) return []
  const [darkest, brightest] = [sorted[0], sorted[sorted.length - 1]].map((block) => brightnessOf(blocks, block))
  // Noise changes fastest in the shadows.
  const placeOf = (block: number): number => Math.sqrt((brightnessOf(blocks, block) - darkest) / (brightest - darkest))
  const groups: number[][] = [[]]
  for (const [rank, block] of sorted.entries()) {
    const group = groups[groups.length - 1]
    const isFull = group.length >= leastSize && placeOf(block) - placeOf(group[0]) > 1 / MOST_GROUPS
    if (isFull && sorted.length - rank >= leastSize) groups.push([block])
    else group.push(block)
  }
  return groups
}

export function meanBrightness(blocks: Blocks, group: readonly number[]): number {
  return group.reduce((sum, block) => sum + brightnessOf(blocks, block), 0) / group.length
}

/** For each plane, the variance at each brightness as a multiple of the usual one. */
export function measureCurves(
  blocks: Blocks,
  among: readonly number[],
  band?: readonly [number, number],
): Float32Array[] {
  const groups = groupByBrightness(blocks, among, Math.max(LEAST_GROUP, LEAST_GROUP_SHARE * among.length))
  const spectra = groups.map((group) => flatSpectra(blocks, group, FLAT_SHARE))
  const places = groups.map((group) => (CURVE_LENGTH * meanBrightness(blocks, group)) / whiteOf(blocks.colours) - 0.5)
  return Array.from({ length: blocks.colours }, (_, colour) => {
    const [from, to] = band ?? (colour ? COLOUR_BANDS : LIGHT_BANDS)
    const variances = spectra.map((planes) => bandMean(planes[colour], from, to) + 1e-12)
    const usual = weightedMedian(variances, groups)
    const logs = variances.map((variance) => Math.log(Math.min(MOST_GAIN, Math.max(LEAST_GAIN, variance / usual))))
    const smooth = logs.map((log, i) => (2 * log + (logs[i - 1] ?? log) + (logs[i + 1] ?? log)) / 4)
    return new Float32Array(CURVE_LENGTH).map((_, place) => Math.exp(interpolate(places, smooth, place)))
  })
}

export function gainsBy(blocks: Blocks, curves: readonly Float32Array[]): GainOf {
  const scale = CURVE_LENGTH / whiteOf(blocks.colours)
  return (block, colour) =>
    curves[colour][Math.min(CURVE_LENGTH - 1, Math.max(0, Math.floor(scale * brightnessOf(blocks, block))))]
}

function weightedMedian(values: readonly number[], groups: readonly (readonly number[])[]): number {
  let left = groups.reduce((sum, group) => sum + group.length, 0) / 2
  const order = [...values.keys()].sort((a, b) => values[a] - values[b])
  return values[order.find((i) => (left -= groups[i].length) <= 0) ?? 0]
}

/** Straight between the points, whose `places` rise, and level beyond them. Without points it is 0. */
export function interpolate(places: readonly number[], values: readonly number[], place: number): number {
  const next = places.findIndex((other) => other > place)
  if (next <= 0) return values.at(next) ?? 0
  const share = (place - places[next - 1]) / (places[next] - places[next - 1])
  return values[next - 1] + share * (values[next] - values[next - 1])
}
