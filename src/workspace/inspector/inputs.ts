// Finds out what imported files hold, and makes those that the window creates.
import { basename } from 'node:path'
import { readCalibration } from '../../formats/calibration/read-calibration'
import { rasterFormat } from '../../formats/codecs/decode-raster'
import { splitMpo } from '../../formats/codecs/mpo'
import { encodePng } from '../../formats/codecs/png-encode'
import { companionRole } from '../../formats/datasets/names'
import { readDisparity, ScaleNeededError } from '../../formats/images/disparity'
import { readBytes } from '../../formats/files'
import { readImage } from '../../formats/images/image'
import { readSegments } from '../../formats/images/index-image'
import { readMask, readNonOccluded, transparencyMask } from '../../formats/images/mask'
import { encodeModel } from '../../formats/models/model-file'
import { layoutFromName, readPair } from '../../formats/images/pair'
import { Engine } from '../../engine/engine'
import { InputError, isInputError } from '../../engine/errors'
import { SYNTHETIC_DEFAULTS, syntheticModel, type SyntheticSettings } from '../../solver/synthetic'
import { disparityBound, rectificationOf } from '../../vision/geometry/stereo-camera'
import type { Size } from '../../vision/image/samples'
import { parseSettings } from '../../vision/settings/resolve'
import { SYNTHETIC_SETTINGS } from '../../vision/synthetic-settings'
import { sceneFeatures, showOneScene } from '../../vision/stereo/rectification/same-scene'
import type { Image, Mask } from '../../vision/types'
import type { PairLayout, Role, Settings } from '../api'
import { likenessOf, type Likeness } from '../importing/likeness'
import type { NamedBytes, Paths } from '../projects/store'

export interface Identity extends Partial<Size> {
  readonly roles: readonly Role[]
  /** An MPO, or a picture whose name gives its layout. */
  readonly holdsPair?: boolean
  readonly likeness?: Likeness
}

export interface Description extends Size {
  readonly settings: Record<string, number>
  readonly needsTruthScale: boolean
  readonly hasGaps?: true
  /** Of the files that an item can do without. */
  readonly problems: Partial<Record<Role, string>>
  /** The transparent pixels of an image that has no mask, as a PNG. */
  readonly transparency?: Uint8Array
}

let engine: Engine | undefined

/** A file that can play no role is refused, with the reason that it is no image, or not what its name says. */
export async function identify(path: string): Promise<Identity> {
  const bytes = await readBytes(path)
  if (!rasterFormat(bytes))
    try {
      await readCalibration(path)
      return { roles: ['calibration'] }
    } catch (error) {
      if (companionRole(basename(path)) === 'calibration') throw error
    }
  try {
    const image = await readImage(path)
    const { width, height } = image
    // Middlebury marks unknown disparities so.
    if (image.missing && image.channels === 1 && rasterFormat(bytes) === 'PFM')
      return { width, height, roles: ['truth'] }
    const holdsPair = splitMpo(bytes).length > 1 || layoutFromName(basename(path)) !== undefined
    const roles = ['left', 'right', 'image', 'truth', 'mask', 'segments'] as const
    return { width, height, holdsPair, roles, likeness: likenessOf(image) }
  } catch (error) {
    const { width, height } = await readDisparity(path, 1).catch(() => Promise.reject(error))
    return { width, height, roles: ['truth'] }
  }
}

/** Whether two sketches show one scene from two places. */
export function couldBePair(first: Image, second: Image): boolean {
  engine ??= new Engine()
  return showOneScene(engine, sceneFeatures(engine, first), sceneFeatures(engine, second))
}

/** Reads all of an item's files, as runs and scores will. Views or an image that cannot be used are refused. */
export async function describeItem(paths: Paths): Promise<Description> {
  const isPair = paths.left !== undefined
  const main = isPair ? await readPair(paths.left!, paths.right) : { left: await readImage(paths.image!) }
  const { width, height } = main.left
  const checkSize = (path: string, other: Size, what: string): void => {
    if (other.width !== width || other.height !== height)
      throw new InputError(`${path}: it is ${other.width}x${other.height}, but ${what} is ${width}x${height}`)
  }

  const settings: Description['settings'] = {}
  let needsTruthScale = false
  const readers: Partial<Record<Role, (path: string) => Promise<Size>>> = {
    mask: isPair ? readNonOccluded : readMask,
    segments: readSegments,
    truth: (path) =>
      (isPair ? readDisparity(path) : readImage(path)).catch((error) => {
        needsTruthScale = error instanceof ScaleNeededError
        return needsTruthScale ? readDisparity(path, 1) : Promise.reject(error)
      }),
    async calibration(path) {
      if (!isPair) throw new InputError(`${path}: a calibration belongs to a stereo pair`)
      // Without a calibration, views of two sizes are rectified to one.
      if ('right' in main) checkSize(paths.right!, main.right, 'a calibration needs views of one size, and the left')
      const calibration = await readCalibration(path)
      rectificationOf(calibration, main.left)
      const disparities = disparityBound(calibration, main.left)
      if (disparities) settings.disparities = disparities
      return main.left
    },
  }
  const problems: Description['problems'] = {}
  for (const [role, path] of Object.entries(paths) as [Role, string][])
    try {
      checkSize(path, (await readers[role]?.(path)) ?? main.left, isPair ? 'the left view' : 'the image')
    } catch (error) {
      if (!isInputError(error)) throw error
      problems[role] = error.message
    }
  const transparent = isPair || paths.mask ? undefined : transparencyMask(main.left)
  const hasGaps = !isPair && main.left.missing ? true : undefined
  return {
    width,
    height,
    settings,
    needsTruthScale,
    hasGaps,
    problems,
    transparency: transparent && encodePng(transparent),
  }
}

/** The two views of one file, each as a PNG. */
export async function splitPair(path: string, layout?: PairLayout): Promise<Uint8Array[]> {
  const { left, right } = await readPair(path, undefined, layout)
  return [encodePng(left), encodePng(right)]
}

export function encodeMask(mask: Mask): Uint8Array {
  return encodePng({ ...mask, data: mask.data.map((value) => (value ? 255 : 0)) })
}

/** The model's own file comes first. */
export function makeSyntheticModel(given: Settings): { settings: SyntheticSettings; files: NamedBytes[] } {
  const settings = { ...SYNTHETIC_DEFAULTS, ...parseSettings(SYNTHETIC_SETTINGS, given) } as SyntheticSettings
  const files = encodeModel(syntheticModel(settings), 'model.json', { width: settings.size, height: settings.size })
  return {
    settings,
    files: files.toSorted((a, b) => Number(b.name === 'model.json') - Number(a.name === 'model.json')),
  }
}
