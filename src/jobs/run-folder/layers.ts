// How each of a run's arrays is stored.
import { join } from 'node:path'
import { decodePfm, encodePfm } from '../../formats/codecs/pfm'
import { encodePng } from '../../formats/codecs/png-encode'
import { bytesOf, channelOf } from '../../formats/codecs/raster'
import { parseFile } from '../../formats/files'
import { readImage } from '../../formats/images/image'
import { readLabels, readSegments } from '../../formats/images/index-image'
import { readMask } from '../../formats/images/mask'
import { InputError } from '../../engine/errors'
import type { FloatMap, Image, LabelMap, Mask, Segments } from '../../vision/types'
import { RUN_FILES } from './files'
import type { RunFiles } from './write'

interface RunLayers {
  labels: LabelMap
  disparity: FloatMap
  restored: Image
  confidence: FloatMap
  occlusion: Mask
  segments: Segments
}

type RunLayerName = keyof RunLayers

interface Codec<Layer> {
  encode(layer: Layer): Uint8Array
  read(path: string): Promise<Layer>
}

const WHITE = 65535

/** Every value is a disparity here, even one that is a mark in other programs' files. */
async function readMap(path: string): Promise<FloatMap> {
  const raster = await parseFile(path, decodePfm)
  return { width: raster.width, height: raster.height, data: channelOf(raster, 0) as Float32Array }
}

function encodeConfidence({ width, height, data }: FloatMap): Uint8Array {
  const levels = new Uint16Array(data.length)
  for (let p = 0; p < data.length; p++) levels[p] = Math.round(data[p] * WHITE)
  return encodePng({ width, height, data: levels })
}

async function readConfidence(path: string): Promise<FloatMap> {
  const { width, height, data } = await readLabels(path)
  return { width, height, data: new Float32Array(data).map((level) => level / WHITE) }
}

function encodeOcclusion({ width, height, data }: Mask): Uint8Array {
  const levels = new Uint8Array(data.length)
  for (let p = 0; p < data.length; p++) if (data[p]) levels[p] = 255
  return encodePng({ width, height, data: levels })
}

/** Grey while the numbers fit 16 bits, and beyond that a colour for each segment. */
function encodeSegments({ width, height, data }: Segments): Uint8Array {
  const grey = new Uint16Array(data)
  if (bytesOf(new Int32Array(grey)).equals(bytesOf(data))) return encodePng({ width, height, data: grey })
  const colours = new Uint8Array(3 * data.length).map((_, i) => data[Math.floor(i / 3)] >> (8 * (i % 3)))
  return encodePng({ width, height, channels: 3, data: colours })
}

const CODECS: { [Name in RunLayerName]: Codec<RunLayers[Name]> } = {
  labels: { encode: encodePng, read: readLabels },
  disparity: { encode: encodePfm, read: readMap },
  restored: { encode: encodePng, read: readImage },
  confidence: { encode: encodeConfidence, read: readConfidence },
  occlusion: { encode: encodeOcclusion, read: readMask },
  segments: { encode: encodeSegments, read: readSegments },
}

export function layerFiles(layers: Partial<RunLayers>): RunFiles {
  const files: RunFiles = {}
  const add = <Name extends RunLayerName>(name: Name, layer?: RunLayers[Name]): void => {
    if (layer) files[RUN_FILES[name]] = () => CODECS[name].encode(layer)
  }
  for (const name of Object.keys(CODECS) as RunLayerName[]) add(name, layers[name])
  return files
}

/** Undefined when the run has no such layer. */
export async function readRunLayer<Name extends RunLayerName>(
  folder: string,
  name: Name,
): Promise<RunLayers[Name] | undefined> {
  const { readRun } = await import('./read')
  const { kind, files, width, height } = await readRun(folder)
  if (kind === 'solve' && name === 'labels') {
    const { readLabeling } = await import('../../formats/models/model-labeling')
    return { width, height, data: await readLabeling(join(folder, RUN_FILES.labelList)) } as RunLayers[Name]
  }
  return files.includes(RUN_FILES[name]) ? CODECS[name].read(join(folder, RUN_FILES[name])) : undefined
}

export async function requireRunLayer<Name extends RunLayerName>(folder: string, name: Name): Promise<RunLayers[Name]> {
  const layer = await readRunLayer(folder, name)
  if (!layer) throw new InputError(`the run in ${folder} has no ${RUN_FILES[name]}`)
  return layer
}
