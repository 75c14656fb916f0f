// How a restored image is stored: always as a PNG, and as a TIFF too where a PNG cannot hold all of it.
import { join } from 'node:path'
import { encodePng } from '../../formats/codecs/png-encode'
import { isUnsigned, type Raster } from '../../formats/codecs/raster'
import { bulkOf, levelsOf, spreadOf, toImage, type Levels } from '../../formats/images/levels'
import type { TaggedPicture } from '../../formats/images/tagged-picture'
import { RUN_FILES } from './files'
import type { RunRecord } from './record'
import type { RunFiles } from './write'

export interface RestoredFiles {
  readonly files: RunFiles
  /** The values that are black and white in the PNG, for an image in units of its own. */
  readonly levels?: RunRecord['restoredLevels']
  readonly warning?: string
}

/** Outlying values may stretch the PNG's range to this many times that of the rest. */
const MOST_STRETCH = 8

function pngLevels(result: Raster, input: TaggedPicture): { levels?: Levels; warning?: string } {
  const [all, bulk] = [spreadOf(result), bulkOf(result)]
  if (all.most - all.least <= MOST_STRETCH * (bulk.most - bulk.least))
    return { levels: levelsOf({ ...all, isWhole: spreadOf(input).isWhole }) }
  return {
    levels: levelsOf(bulk),
    warning: `A few outlying values are clipped in ${RUN_FILES.restored}, so that the rest can be seen. ${RUN_FILES.restoredTiff} holds them all.`,
  }
}

/** `result` was made from `input`, whose tags it takes. */
export async function restoredFiles(result: Raster, input: TaggedPicture): Promise<RestoredFiles> {
  if (!input.tags) return { files: { [RUN_FILES.restored]: () => encodePng(toImage(result)) } }
  const [{ encodeTaggedPng, exportTiff, onlyInTiff }, { tagsOfResult }] = await Promise.all([
    import('../../formats/images/picture-exports'),
    import('../../formats/images/tags/read-tags'),
  ])
  const picture = { ...result, tags: tagsOfResult(input.tags, input, result) }
  const { levels, warning } = isUnsigned(result.data) ? {} : pngLevels(result, input)
  const files = {
    [RUN_FILES.restored]: () => encodeTaggedPng(toImage(result, levels), picture.tags),
    ...(onlyInTiff(picture).length > 0 && { [RUN_FILES.restoredTiff]: () => exportTiff(picture).data }),
  }
  return { files, levels: levels && { black: levels.black, white: levels.white }, warning }
}

/** The file of a run that holds the result in its own type and units. */
export function restoredPath(folder: string, { files }: Pick<RunRecord, 'files'>): string {
  return join(folder, files.includes(RUN_FILES.restoredTiff) ? RUN_FILES.restoredTiff : RUN_FILES.restored)
}
