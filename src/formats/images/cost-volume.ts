import type { CostVolume, Plane } from '../../vision/types'
import { decodeNpy } from '../codecs/npy'
import type { Numbers } from '../codecs/raster'
import { InputError } from '../errors'
import { parseFile } from '../files'
import { LIMITS } from '../limits'

type Size = Omit<Plane<unknown>, 'data'>

/** The narrowest array of the solver's that holds every value exactly. */
function widen(data: Numbers): CostVolume['data'] {
  if (data instanceof Uint16Array || data instanceof Float32Array || data instanceof Float64Array) return data
  if (data instanceof Uint8Array) return new Uint16Array(data)
  return data.BYTES_PER_ELEMENT <= 2 ? new Float32Array(data) : new Float64Array(data)
}

function moveLabelsLast(source: Numbers, labels: number): Numbers {
  const target = source.slice()
  const pixels = source.length / labels
  for (let p = 0, i = 0; p < pixels; p++) for (let l = 0; l < labels; l++) target[i++] = source[l * pixels + p]
  return target
}

export function decodeCostVolume(bytes: Buffer, { width, height }: Size): CostVolume {
  const { shape, data } = decodeNpy(bytes)
  const axes = shape.slice(Math.min(Math.max(shape.length - 3, 0), shape.findIndex((size) => size !== 1) >>> 0))
  const labelsLast = axes[0] === height && axes[1] === width
  const labels = axes[labelsLast ? 2 : 0]
  if (axes.length !== 3 || !labels || !(labelsLast || (axes[1] === height && axes[2] === width)))
    throw new InputError(
      `the costs have the shape (${shape.join(', ')}), but the image needs (${height}, ${width}, labels) ` +
        `or (labels, ${height}, ${width})`,
    )
  if (labels > LIMITS.labels)
    throw new InputError(`the costs have ${labels} labels, over the limit of ${LIMITS.labels}`)

  const costs = widen(labelsLast ? data : moveLabelsLast(data, labels))
  for (let i = 0; i < costs.length; i++) {
    if (Number.isFinite(costs[i])) continue
    const p = Math.floor(i / labels)
    const place = `label ${i % labels} at pixel (${p % width}, ${Math.floor(p / width)})`
    throw new InputError(`the cost of ${place} is ${costs[i]}; to forbid a label, give it a large finite cost`)
  }
  return { width, height, labels, data: costs }
}

/** An NPY array with the labels on its last axis or its first. The image's size tells which. */
export function readCostVolume(path: string, image: Size): Promise<CostVolume> {
  return parseFile(path, (bytes) => decodeCostVolume(bytes, image))
}
