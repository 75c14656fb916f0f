import { FileCache } from '../../jobs/inputs/file-cache'
import { InputReader } from '../../jobs/inputs/input-reader'
import { readShownImage, type ShownImage } from '../../jobs/inputs/shown-image'
import type { StereoFiles } from '../../jobs/inputs/stereo-views'
import type { Size } from '../../vision/image/samples'
import type { Image } from '../../vision/types'
import type { Item, Task } from '../api'
import type { Paths } from '../projects/store'

/** An item, or one of its runs, as files that the main process has found to lie inside the project. */
export interface Subject {
  readonly kind: Item['kind']
  /** The item's. Positions count in its pixels, also where a result is smaller. */
  readonly size: Size
  readonly paths: Paths
  /** The one that the item has been given since the run. */
  readonly laterCalibration?: string
  readonly truthScale?: number
  readonly run?: FinishedRun
}

export interface FinishedRun {
  readonly folder: string
  readonly task: Task
  /** The run took the second image as its left view. */
  readonly swapped: boolean
}

export type RunSubject = Subject & { readonly run: FinishedRun }

/** It keeps the last files decoded, and the window mostly asks for the same ones again. */
const reader = new InputReader()
const shown = new FileCache()

/** As they are solved, and so rectified. */
export async function viewsOf({ paths, run }: Subject): Promise<StereoFiles & { readonly right: Image }> {
  const { left, right, calibration } = paths
  const job = {
    kind: 'stereo',
    inputs: { left, right, calibration },
    settings: { swap: run?.swapped ?? false },
  } as const
  const views = await reader.stereo(job)
  return run?.swapped ? { ...views, left: views.right!, right: views.left } : { ...views, right: views.right! }
}

export function imageOf({ paths: { image } }: Subject): Promise<ShownImage> {
  return shown.get('image', [image], undefined, () => readShownImage(image!))
}
