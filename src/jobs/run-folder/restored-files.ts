// How a restored image is stored: always as a PNG, and as a TIFF too where a PNG cannot hold all of it.
import { join } from 'node:path'
import { encodePng } from '../../formats/codecs/png-encode'
import { isUnsigned, type Raster } from '../../formats/codecs/raster'
import { levelsOf, spreadOf, toImage } from '../../formats/images/levels'
import type { TaggedPicture } from '../../formats/images/tagged-picture'
import { RUN_FILES } from './files'
import type { RunRecord } from './record'
import type { RunFiles } from './write'

export interface RestoredFiles {
  readonly files: RunFiles
  /** The values that are black and white in the PNG, for an image in units of its own. */
  readonly levels?: RunRecord['restoredLevels']
}

/** `result` was made from `input`, whose tags it takes. */
export async function restoredFiles(result: Raster, input: TaggedPicture): Promise<RestoredFiles> {
  if (!input.tags) return { files: { [RUN_FILES.restored]: () => encodePng(toImage(result)) } }
  const [{ encodeTaggedPng, exportTiff, onlyInTiff }, { tagsOfResult }] = await Promise.all([
    import('../../formats/images/picture-exports'),
    import('../../formats/images/tags/read-tags'),
  ])
  const picture = { ...result, tags: tagsOfResult(input.tags, input, result) }
  const levels = isUnsigned(result.data)
    ? undefined
    : levelsOf({ ...spreadOf(result), isWhole: spreadOf(input).isWhole })
  const files = {
    [RUN_FILES.restored]: () => encodeTaggedPng(toImage(result, levels), picture.tags),
    ...(onlyInTiff(picture).length > 0 && { [RUN_FILES.restoredTiff]: () => exportTiff(picture).data }),
  }
  return { files, levels: levels && { black: levels.black, white: levels.white } }
}

/** The file of a run that holds the result in its own type and units. */
export function restoredPath(folder: string, { files }: Pick<RunRecord, 'files'>): string {
  return join(folder, files.includes(RUN_FILES.restoredTiff) ? RUN_FILES.restoredTiff : RUN_FILES.restored)
}
