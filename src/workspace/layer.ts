import type { ShownImage } from '../jobs/inputs/shown-image'
import { valueRange } from '../vision/display/colourise'
import type { FloatMap, Image } from '../vision/types'
import type { Layer, Task } from './api'

export function valuesLayer({ width, height, data }: FloatMap, unit: string): Extract<Layer, { kind: 'values' }> {
  const { min, max } = valueRange({ width, height, data })
  return { kind: 'values', width, height, data, unit, range: [min, max] }
}

export function imageLayer({ width, height, channels, data, values }: ShownImage): Layer {
  return { kind: 'image', width, height, channels, data, ...(values && { values }) }
}

/** A disparity map, a restored image or a model's labels. */
export function resultLayer(task: Task, picture: FloatMap | Image): Layer {
  return 'channels' in picture ? imageLayer(picture) : valuesLayer(picture, task === 'stereo' ? 'px' : '')
}
