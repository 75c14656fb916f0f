import type { Item, LayerName } from '../../workspace/api'

/** What the form's settings would give: `preview` the segments, and `trial` the visible part of the result. */
export type ViewLayer = LayerName | 'preview' | 'trial'

const LAYERS: Record<ViewLayer, { label: string; help: string }> = {
  left: { label: 'Left', help: 'The left view, which the disparities belong to' },
  right: { label: 'Right', help: 'The right view' },
  image: { label: 'Input', help: 'The image as it was added' },
  anaglyph: { label: 'Anaglyph', help: 'Both views, for red and cyan glasses' },
  truth: { label: 'Truth', help: 'What results are scored against' },
  mask: { label: 'Mask', help: 'The pixels to fill, or of a pair those that are scored' },
  trial: { label: 'Preview', help: 'Tries the present settings at once, on the part that is in view' },
  preview: { label: 'Next segments', help: 'The segments that the present settings give' },
  segments: { label: 'Segments', help: 'The regions that make the cliques' },
  result: { label: 'Result', help: 'The result of the chosen run' },
  depth: { label: 'Depth', help: 'The distance ahead of the camera, from the calibration' },
  error: { label: 'Error', help: 'How far the result is from the truth' },
  confidence: { label: 'Confidence', help: 'How sure each match is, from 0 to 1' },
  occlusion: { label: 'Occlusion', help: 'The pixels that the right view cannot see' },
  energy: { label: 'Energy', help: "Each pixel's share of the energy" },
}

export const LAYER_ORDER = Object.keys(LAYERS) as ViewLayer[]

export function describeLayer(name: ViewLayer, item: Item | undefined): { label: string; help: string } {
  if (name !== 'result' || !item) return LAYERS[name]
  return { ...LAYERS.result, label: { pair: 'Disparity', image: 'Restored', model: 'Labels' }[item.kind] }
}

/** Whether each run has its own. */
export function isRunLayer(name: string): boolean {
  return LAYER_ORDER.indexOf(name as ViewLayer) >= LAYER_ORDER.indexOf('segments')
}

export function firstInput(item: Item): 'left' | 'image' {
  return item.kind === 'pair' ? 'left' : 'image'
}
