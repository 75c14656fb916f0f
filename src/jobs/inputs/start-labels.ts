import { statSync } from 'node:fs'
import { readLabels } from '../../formats/images/index-image'
import type { LabelMap } from '../../vision/types'
import type { Job } from '../job'
import { requireRunLayer } from '../run-folder/layers'

export async function readStartLabels({ kind, start }: Job): Promise<LabelMap | undefined> {
  if (start === undefined) return undefined
  if (statSync(start, { throwIfNoEntry: false })?.isDirectory()) return requireRunLayer(start, 'labels')
  if (kind !== 'solve') return readLabels(start)
  const { readLabeling } = await import('../../formats/models/model-labeling')
  const data = await readLabeling(start)
  return { width: data.length, height: 1, data }
}
