import { COLOUR_MAPS, type ColourMap } from '../../vision/display/colour-maps'
import { wholeRange } from '../../vision/display/colourise'
import type { Colours, Layer } from '../../workspace/api'
import { depthRange } from '../depth/depth-range'
import type { Scale } from '../painter/painting'
import type { ItemView } from '../state/view-schema'

type Values = Extract<Layer, { kind: 'values' }>

const MOST_SAMPLES = 10_007
/** Disparity errors are shown up to here, so that every run's picture reads the same. */
const LARGE_ERROR_PIXELS = 3

const MAPS: Record<string, ColourMap> = {
  result: 'turbo',
  depth: 'turbo',
  error: 'inferno',
  energy: 'magma',
  confidence: 'viridis',
  difference: 'inferno',
  'signed-difference': 'diverging',
}

/** The size that all but the largest hundredth of the values stay under, judged from a sample of them. */
function typicalTop({ data, range }: Values): number {
  const count = Math.min(data.length, MOST_SAMPLES)
  const sizes = Float32Array.from({ length: count }, (_, i) => Math.abs(data[Math.floor((i * data.length) / count)]))
  const known = sizes.filter(Number.isFinite).sort()
  const top = known[Math.floor(0.99 * known.length)] || Math.max(-range[0], range[1]) || 1
  return Number(top.toPrecision(2))
}

function automaticRange(quantity: string, layers: readonly Values[]): Scale['range'] {
  if (quantity === 'confidence') return [0, 1]
  if (quantity === 'error' && layers[0].unit === 'px') return [0, LARGE_ERROR_PIXELS]
  if (quantity === 'depth') {
    const { near, far } = depthRange(layers[0].data)
    return [Number(near.toPrecision(3)), Number(far.toPrecision(3))]
  }
  if (quantity === 'result') {
    const ends = layers.flatMap(({ range }) => range)
    const { min, max } = wholeRange({ min: Math.min(...ends), max: Math.max(...ends) })
    return [min, max]
  }
  const top = Math.max(...layers.map(typicalTop))
  return [quantity === 'signed-difference' ? -top : 0, top]
}

/** What the user chose for a quantity, which holds for any layer of it. */
export function chosenColours(quantity: string, chosen: ItemView['scales'][string] = {}): Colours & { map: ColourMap } {
  return { map: COLOUR_MAPS.find((name) => name === chosen.map) ?? MAPS[quantity], range: chosen.range }
}

/** One scale for all the layers of a quantity that are on view: the user's choice, or else what suits them. */
export function scaleFor(quantity: string, layers: readonly Values[], chosen: ItemView['scales'][string] = {}): Scale {
  const { map, range } = chosenColours(quantity, chosen)
  return { map, range: range ?? automaticRange(quantity, layers) }
}
