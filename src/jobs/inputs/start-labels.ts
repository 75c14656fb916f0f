import { statSync } from 'node:fs'
import { readLabels } from '../../formats/images/index-image'
import type { LabelMap } from '../../vision/types'
import type { Job } from '../job'
import { requireRunLayer } from '../run-folder/layers'
import { VERSION, versionOf } from '../version'

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
}

/** Labels count from the lowest disparity, so a run that starts from one of another version keeps that one's range. */
export async function withRangeOfStart(job: Job): Promise<Job> {
  const { kind, start, settings } = job
  const isOpen = (settings.disparities ?? settings.minDisparity ?? null) === null
  if (kind !== 'stereo' || !isOpen || start === undefined || !isFolder(start)) return job
  const record = await (await import('../run-folder/read')).readRun(start)
  if (record.kind !== kind || versionOf(record) === VERSION) return job
  const { disparities, minDisparity } = record.settings
  return { ...job, settings: { ...settings, disparities, minDisparity } }
}

export async function readStartLabels({ kind, start }: Job): Promise<LabelMap | undefined> {
  if (start === undefined) return undefined
  if (isFolder(start)) return requireRunLayer(start, 'labels')
  if (kind !== 'solve') return readLabels(start)
  const { readLabeling } = await import('../../formats/models/model-labeling')
  const data = await readLabeling(start)
  return { width: data.length, height: 1, data }
}
