import { basename } from 'node:path'
import type { Warned } from '../../formats/codecs/raster'
import type { DecodedDisparity } from '../../formats/images/disparity'
import { checkFile, explainFileError } from '../../formats/files'
import { readSegments } from '../../formats/images/index-image'
import { readMask, transparencyMask } from '../../formats/images/mask'
import { readTaggedPicture, type TaggedPicture } from '../../formats/images/tagged-picture'
import { InputError } from '../../engine/errors'
import type { AnyImage } from '../../vision/image/samples'
import type { CostVolume, Image, Mask } from '../../vision/types'
import type { RestorationInputs } from '../../vision/restoration/types'
import type { CorrectionInputs } from '../../vision/stereo/corrections/run-corrected'
import { hashFile } from '../hash'
import { INPUT_ROLES, type InputRole, type JobInputs } from '../job'
import { FileCache } from './file-cache'
import { requiredPath } from './required-path'
import { imageToRestore } from './restoration-image'
import { readViews, viewSources, withPartner, type StereoFiles, type StereoJob } from './stereo-views'

export type InputHashes = Partial<Record<InputRole | 'secondCalibration', string>>

export interface RestorationFiles extends RestorationInputs<AnyImage> {
  /** The image as its file has it. */
  readonly picture: TaggedPicture
  /** What the user should know of how the files were read. */
  readonly warnings: readonly string[]
}

async function readImageToRestore(path: string): Promise<Pick<RestorationFiles, 'image' | 'picture'>> {
  const picture = await readTaggedPicture(path)
  return { picture, image: imageToRestore(picture) }
}

async function readCosts(path: string, left: Image): Promise<CostVolume> {
  const { readCostVolume } = await import('../../formats/images/cost-volume')
  return readCostVolume(path, left)
}

/** Reads a job's files. Unchanged files give the very same arrays as last time, which lets a session reuse its work. */
export class InputReader {
  private readonly cache = new FileCache()

  /** The views as they are solved: cut out of their file, and rectified. */
  async stereo(job: StereoJob): Promise<StereoFiles> {
    const { inputs } = job
    const [views, segments] = await Promise.all([
      this.cache.get('main', ...viewSources(job), () => readViews(job)),
      this.optional('segments', inputs.segments, readSegments),
    ])
    const { width, height } = views.left
    return {
      ...views,
      segments,
      warnings: [...views.warnings, ...(segments?.warnings ?? [])],
      costs: await this.optional('extra', inputs.costs, (path) => readCosts(path, views.left), [width, height]),
    }
  }

  async corrections({
    inputs: { corrections, known },
  }: JobInputs): Promise<CorrectionInputs & { known?: DecodedDisparity }> {
    const readers = (): Promise<typeof import('./corrections')> => import('./corrections')
    return {
      corrections: await this.optional('corrections', corrections, async (path) =>
        (await readers()).readCorrections(path),
      ),
      known: await this.optional('known', known, async (path) => (await readers()).readKnownDisparities(path)),
    }
  }

  async restoration(job: JobInputs): Promise<RestorationFiles> {
    const { kind, inputs } = job
    const path = requiredPath(job, 'image')
    const { image, picture } = await this.cache.get('main', [path], 'image', () => readImageToRestore(path))
    const mask: (Mask & Warned) | undefined = await (kind === 'inpaint' && !inputs.mask
      ? this.optional('extra', path, async () => transparencyMask(picture), 'transparency')
      : this.optional('extra', inputs.mask, readMask, 'mask'))
    if (kind === 'inpaint' && !mask && !picture.missing)
      throw new InputError(`there is nothing to inpaint: ${path} has no transparency and no gaps, and no mask is given`)
    const segments = await this.optional('segments', inputs.segments, readSegments)
    const warnings = [picture, mask, segments].flatMap((file) => file?.warnings ?? [])
    // Unless they are all that there is to fill, the user may not expect it.
    const gaps = picture.missing?.filter((isGap, p) => isGap && !mask?.data[p]).length
    if (gaps && (mask || kind === 'denoise'))
      warnings.push(
        `${basename(path)}: ${gaps} ${gaps === 1 ? 'pixel holds no data, and is' : 'pixels hold no data, and are'} filled too.`,
      )
    return { image, picture, mask, segments, warnings }
  }

  async hashes({ inputs }: JobInputs): Promise<InputHashes> {
    const hashes: InputHashes = {}
    const files = withPartner(inputs)
    for (const role of [...INPUT_ROLES, 'secondCalibration'] as const) {
      const hash = await this.optional(`hash of ${role}`, files[role], hashInput)
      if (hash) hashes[role] = hash
    }
    return hashes
  }

  clear(): void {
    this.cache.clear()
  }

  private async optional<T>(
    slot: string,
    path: string | undefined,
    read: (path: string) => Promise<T>,
    options?: unknown,
  ): Promise<T | undefined> {
    if (path !== undefined) return this.cache.get(slot, [path], options, () => read(path))
    this.cache.forget(slot)
    return undefined
  }
}

async function hashInput(path: string): Promise<string> {
  try {
    const stats = checkFile(path)
    if (!stats.isFile() && !stats.isDirectory())
      throw new InputError(
        `cannot read ${path}: a run refers to its inputs, so they must be files, not pipes or devices`,
      )
    return hashFile(path)
  } catch (error) {
    throw explainFileError(error, 'read', path)
  }
}
