import { dirname, join, win32 } from 'node:path'
import type { Model } from '../../solver/model'
import { rasterFormat } from '../codecs/decode-raster'
import { decodeNpy, isNpy, type NpyArray } from '../codecs/npy'
import { InputError, quote } from '../errors'
import { parseFile } from '../files'
import { LIMITS } from '../limits'
import { checkNpyHeader, type ShapeCheck } from './array-limits'
import { parseModelJson, type ModelShape, type ParsedModel } from './model-json'
import { encodeModelJson, type NamedFile } from './model-json-encode'
import { encodeModelText, parseModelText } from './model-text'
import { decodeText } from '../text/text'

export interface ModelFile extends ParsedModel {
  /** The paths of the NPY files that the model names. */
  readonly arrayFiles: readonly string[]
}

/** Both formats may open with `#` comments. JSON with something else before it is best refused as JSON. */
function isJson(text: string): boolean {
  const start = text.slice(0, 100_000).replace(/^[^\S\n]*#.*/gm, '')
  return /^\s*[{[/]|["']unary["']\s*:/.test(start)
}

/** A model in the text format or in JSON, told apart by content. */
export function readModel(path: string): Promise<ModelFile> {
  const arrayFiles: string[] = []
  const load = async (name: string, check?: ShapeCheck): Promise<NpyArray> => {
    if (!/\.npy$/i.test(name)) throw new InputError(`${quote(name)} stands where numbers or an .npy file should be`)
    // A model from someone else must not reach other files. Windows' rules cover the other systems' too.
    if (win32.parse(name).root || name.split(/[\\/]/).includes('..') || name.includes('\0'))
      throw new InputError(`${quote(name)} must be in the model's folder or below it, and named relative to it`)
    const file = join(dirname(path), ...name.split(/[\\/]/))
    arrayFiles.push(file)
    if (check) await checkNpyHeader(file, check)
    return parseFile(file, decodeNpy)
  }
  const parse = async (bytes: Buffer): Promise<ModelFile> => {
    if (isNpy(bytes))
      throw new InputError('this is an array, not a model; name it in a JSON model: {"unary": "costs.npy", "grid": {}}')
    if (bytes.toString('latin1', 0, 4) === 'PK\x03\x04')
      throw new InputError(
        'this is a ZIP or NPZ archive, not a model; save each array with np.save, and name it in a JSON model',
      )
    if (rasterFormat(bytes)) throw new InputError('this is an image, not a model')
    const text = decodeText(bytes)
    const model = isJson(text) ? await parseModelJson(text, load) : { input: parseModelText(text) }
    return { ...model, arrayFiles }
  }
  return parseFile(path, parse, LIMITS.textBytes)
}

/**
 * The files of a model, to be written side by side and in this order: the text format for a name that ends in `.txt`,
 * and otherwise JSON. `shape` says that the variables are pixels, where no grid does.
 */
export function encodeModel(model: Model, fileName: string, shape?: ModelShape): NamedFile[] {
  if (/\.txt$/i.test(fileName)) return [{ name: fileName, bytes: encodeModelText(model) }]
  return encodeModelJson(model, fileName, shape)
}
