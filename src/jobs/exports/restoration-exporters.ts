import { join } from 'node:path'
import { readBytes } from '../../formats/files'
import { toImage } from '../../formats/images/levels'
import {
  droppedWarning,
  exportLossy,
  exportTiff,
  onlyInTiff,
  type LossyFormat,
} from '../../formats/images/picture-exports'
import { readTaggedPicture } from '../../formats/images/tagged-picture'
import { colourChannels, whiteLevel } from '../../vision/image/samples'
import type { Image } from '../../vision/types'
import { RUN_FILES } from '../run-folder/files'
import type { RunRecord } from '../run-folder/record'
import { restoredPath } from '../run-folder/restored-files'
import type { Exporter } from './exporter'
import { USUAL_QUALITY, type RESTORATION_FORMATS } from './restoration-formats'

/** What the run's PNG, and so any format but TIFF, lacks. */
async function lostWithoutTiff(format: string, run: string, record: RunRecord): Promise<string[]> {
  if (!record.files.includes(RUN_FILES.restoredTiff)) return []
  const warnings = droppedWarning(format, onlyInTiff(await readTaggedPicture(restoredPath(run, record))), 'TIFF')
  const levels = record.restoredLevels
  if (!levels) return warnings
  const [black, white] = [levels.black, levels.white].map((value) => Number(value.toPrecision(7)))
  return warnings.map((warning) => `${warning} Here black is ${black}, and white is ${white}.`)
}

function inEightBits(image: Image, white: number): Image {
  const { channels, data: samples } = image
  if (samples instanceof Uint8Array) return image
  const [gain, colours] = [255 / white, colourChannels(image)]
  const data = new Uint8Array(samples.length)
  for (let i = 0; i < data.length; i++) data[i] = Math.round(samples[i] * (i % channels < colours ? gain : 1 / 257))
  return { ...image, data }
}

function lossy(format: LossyFormat): Exporter {
  return async ({ run, quality = USUAL_QUALITY }, record) => {
    const picture = await readTaggedPicture(join(run, RUN_FILES.restored))
    const image = toImage(picture)
    const { tags = {} } = picture
    const levels = record.restoredLevels
    // 12-bit data must not turn dark, but a profile or the run's levels say that all 16 bits are meant.
    const white = tags.profile || (levels && levels.white !== 65_535) ? 65_535 : whiteLevel(image)
    const { data, warnings } = await exportLossy(inEightBits(image, white), tags, format, quality)
    const isDeep = image.data instanceof Uint16Array && (!levels || white < 65_535)
    const depth = isDeep
      ? [`${format} has 8 bits, so the levels 0 to ${white} become 0 to 255. Export as PNG or TIFF to keep them.`]
      : []
    return { data, warnings: [...depth, ...warnings, ...(await lostWithoutTiff(format, run, record))] }
  }
}

export const RESTORATION_EXPORTERS: Record<keyof typeof RESTORATION_FORMATS, Exporter> = {
  png: async ({ run }, record) => ({
    data: await readBytes(join(run, RUN_FILES.restored)),
    warnings: await lostWithoutTiff('PNG', run, record),
  }),
  tiff: async ({ run }, record) => exportTiff(await readTaggedPicture(restoredPath(run, record))),
  jpeg: lossy('JPEG'),
  webp: lossy('WebP'),
}
