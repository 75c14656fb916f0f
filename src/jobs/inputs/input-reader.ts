import { checkFile, explainFileError } from '../../formats/files'
import { readImage } from '../../formats/images/image'
import { readSegments } from '../../formats/images/index-image'
import { readMask, transparencyMask } from '../../formats/images/mask'
import { InputError } from '../../engine/errors'
import type { CostVolume, Image } from '../../vision/types'
import type { RestorationInputs } from '../../vision/restoration/types'
import type { CorrectionInputs } from '../../vision/stereo/corrections/run-corrected'
import { hashFile } from '../hash'
import { INPUT_ROLES, type InputRole, type JobInputs } from '../job'
import { FileCache } from './file-cache'
import { requiredPath } from './required-path'
import { readViews, type StereoFiles } from './stereo-views'

export type InputHashes = Partial<Record<InputRole, string>>

/** What the user should know of how the files were read. */
type Warned<Inputs> = Inputs & { readonly warnings: readonly string[] }

async function readCosts(path: string, left: Image): Promise<CostVolume> {
  const { readCostVolume } = await import('../../formats/images/cost-volume')
  return readCostVolume(path, left)
}

/** Reads a job's files. Unchanged files give the very same arrays as last time, which lets a session reuse its work. */
export class InputReader {
  private readonly cache = new FileCache()

  /** The views as they are solved: cut out of their file, and rectified. */
  async stereo(job: JobInputs): Promise<StereoFiles> {
    const { inputs, layout, rectify } = job
    const sources = [inputs.left, inputs.right, inputs.calibration]
    const [views, segments] = await Promise.all([
      this.cache.get('main', sources, ['views', layout, rectify, !inputs.costs], () => readViews(job)),
      this.optional('segments', inputs.segments, readSegments),
    ])
    const { width, height } = views.left
    return {
      ...views,
      segments,
      costs: await this.optional('extra', inputs.costs, (path) => readCosts(path, views.left), [width, height]),
    }
  }

  async corrections({ inputs: { corrections, known } }: JobInputs): Promise<CorrectionInputs> {
    const readers = (): Promise<typeof import('./corrections')> => import('./corrections')
    return {
      corrections: await this.optional('corrections', corrections, async (path) =>
        (await readers()).readCorrections(path),
      ),
      known: await this.optional('known', known, async (path) => (await readers()).readKnownDisparities(path)),
    }
  }

  async restoration(job: JobInputs): Promise<Warned<RestorationInputs>> {
    const { kind, inputs } = job
    const path = requiredPath(job, 'image')
    const image = await this.cache.get('main', [path], 'image', () => readImage(path))
    const mask = await (kind === 'inpaint' && !inputs.mask
      ? this.optional('extra', path, async () => transparencyMask(image), 'transparency')
      : this.optional('extra', inputs.mask, readMask, 'mask'))
    if (kind === 'inpaint' && !mask)
      throw new InputError(`there is nothing to inpaint: ${path} has no transparency, and no mask is given`)
    const segments = await this.optional('segments', inputs.segments, readSegments)
    return { image, mask, segments, warnings: image.warning ? [image.warning] : [] }
  }

  async hashes({ inputs }: JobInputs): Promise<InputHashes> {
    const hashes: InputHashes = {}
    for (const role of INPUT_ROLES) {
      const hash = await this.optional(`hash of ${role}`, inputs[role], hashInput)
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
