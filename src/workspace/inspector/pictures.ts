// The pictures of a restoration: as they look, and in their own units.
import { readPicture } from '../../formats/images/image'
import type { MarkedRaster } from '../../formats/images/no-data'
import { readShownImage, type ShownImage } from '../../jobs/inputs/shown-image'
import { readRun } from '../../jobs/run-folder/read'
import { restoredPath } from '../../jobs/run-folder/restored-files'
import type { FinishedRun, Subject } from './subject'

export function isRestoration({ task }: FinishedRun): boolean {
  return task === 'denoise' || task === 'inpaint'
}

async function resultPath({ folder }: FinishedRun): Promise<string> {
  return restoredPath(folder, await readRun(folder))
}

export async function shownResult({ paths, run }: Subject): Promise<ShownImage> {
  return readShownImage(await resultPath(run!), paths.image)
}

export async function measuredResult(run: FinishedRun): Promise<MarkedRaster> {
  return readPicture(await resultPath(run))
}
