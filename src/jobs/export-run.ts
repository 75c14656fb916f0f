import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { readCalibration } from '../formats/calibration/read-calibration'
import { encodePfm } from '../formats/codecs/pfm'
import { encodePly } from '../formats/codecs/ply'
import { encodePng } from '../formats/codecs/png-encode'
import { encodeTiff } from '../formats/codecs/tiff-encode'
import { exportKittiPng, exportLabels, exportScaledPng } from '../formats/images/exports'
import { makeFolder, readBytes, writeAtomic } from '../formats/files'
import { encodeModel } from '../formats/models/model-file'
import { InputError } from '../engine/errors'
import { pointCloud } from '../vision/geometry/point-cloud'
import { calibrationWarnings, stereoCamera } from '../vision/geometry/stereo-camera'
import { EXPORT_FORMATS, exportFormatsOf } from './export-formats'
import type { ExportFormatName, ExportRequest, ExportResult } from './export-formats'
import { InputReader } from './inputs/input-reader'
import { unchangedJob } from './inputs/unchanged-job'
import { JobRunner } from './job-runner'
import { RUN_FILES } from './run-folder/files'
import { requireRunLayer } from './run-folder/layers'
import { readRun } from './run-folder/read'
import { realFolder } from './run-folder/real-path'
import type { RunRecord } from './run-folder/record'

interface Encoded {
  readonly data: Uint8Array | string
  readonly warnings?: readonly string[]
  /** Files that `data` refers to, by their names beside it. */
  readonly companions?: readonly { readonly name: string; readonly bytes: Uint8Array | string }[]
}

type Exporter = (request: ExportRequest, record: RunRecord) => Promise<Encoded>

function copyOf(name: string): Exporter {
  return async ({ run }, { files }) => {
    if (!files.includes(name)) throw new InputError(`the run in ${run} has no ${name}: its settings do not make one`)
    return { data: await readBytes(join(run, name)) }
  }
}

function labelsAs(format: 'png' | 'npy' | 'csv'): Exporter {
  return async ({ run }) => exportLabels(await requireRunLayer(run, 'labels'), format)
}

const exportScaled: Exporter = async ({ run, scale }) => {
  const { data, warnings, scale: used } = exportScaledPng(await requireRunLayer(run, 'disparity'), scale)
  return { data, warnings: scale ? warnings : [...warnings, `The file does not record its scale, which is ${used}.`] }
}

const exportCloud: Exporter = async ({ run, calibration: chosen }, record) => {
  const reader = new InputReader()
  const disparity = await requireRunLayer(run, 'disparity')
  const { left, right, calibration: own } = await reader.stereo(await unchangedJob(record, run, reader))
  const calibration = chosen === undefined ? own : await readCalibration(chosen)
  const view = record.settings.swap && right ? right : left
  const cloud = pointCloud(disparity, view, calibration && stereoCamera(calibration, disparity))
  const warnings = [
    ...(calibration ? calibrationWarnings(calibration, disparity) : ['Without a calibration the cloud is not metric.']),
    ...(cloud.skipped ? [`${cloud.skipped} pixels have no finite depth, and are left out.`] : []),
  ]
  return { data: encodePly(cloud), warnings }
}

const exportModel: Exporter = async ({ run, out }, { width, height }) => {
  const runner = new JobRunner()
  try {
    const model = (await runner.modelOf(run))?.model
    if (!model)
      throw new InputError(`the run in ${run} was solved in tiles, so it has no one model; try a lower --scale`)
    const shape = model.variables === width * height ? { width, height } : undefined
    const files = encodeModel(model, basename(out), shape)
    const isMain = ({ name }: { name: string }): boolean => name === basename(out)
    return { data: files.find(isMain)!.bytes, companions: files.filter((file) => !isMain(file)) }
  } finally {
    runner.close()
  }
}

const EXPORTERS: Record<ExportFormatName, Exporter> = {
  pfm: async ({ run }) => ({ data: encodePfm(await requireRunLayer(run, 'disparity')) }),
  kitti: async ({ run }) => exportKittiPng(await requireRunLayer(run, 'disparity')),
  scaled: exportScaled,
  colour: copyOf(RUN_FILES.preview),
  confidence: copyOf(RUN_FILES.confidence),
  occlusion: copyOf(RUN_FILES.occlusion),
  ply: exportCloud,
  png: async ({ run }) => ({ data: encodePng(await requireRunLayer(run, 'restored')) }),
  tiff: async ({ run }) => ({ data: await encodeTiff(await requireRunLayer(run, 'restored')) }),
  'labels-png': labelsAs('png'),
  'labels-npy': labelsAs('npy'),
  'labels-csv': labelsAs('csv'),
  log: copyOf(RUN_FILES.log),
  model: exportModel,
}

function checkRequest({ format, scale, calibration }: ExportRequest, { kind }: RunRecord): void {
  const formats = exportFormatsOf(kind)
  if (!formats.includes(format))
    throw new InputError(`a ${kind} run has no ${format} (${EXPORT_FORMATS[format].title}), only ${formats.join(', ')}`)
  if (scale !== undefined && format !== 'scaled')
    throw new InputError(`a scale is for the format scaled, not ${format}`)
  if (calibration !== undefined && format !== 'ply')
    throw new InputError(`a calibration is for the format ply, not ${format}`)
}

export async function exportRun(request: ExportRequest): Promise<ExportResult> {
  const { run, format, out, force } = request
  const ownNames: string[] = Object.values(RUN_FILES)
  const checkFree = (path: string): void => {
    const isOwn = realFolder(dirname(path)) === realFolder(run) && ownNames.includes(basename(path))
    if (isOwn) throw new InputError(`${path} is a name of the run's own; choose another`)
    if (!force && existsSync(path)) throw new InputError(`${path} exists; give --force to replace it`)
  }
  const record = await readRun(run)
  checkRequest(request, record)
  checkFree(out)
  const { data, warnings = [], companions = [] } = await EXPORTERS[format](request, record)
  const paths = companions.map(({ name }) => join(dirname(out), name))
  paths.forEach(checkFree)
  await makeFolder(dirname(out))
  await Promise.all(companions.map(({ bytes }, i) => writeAtomic(paths[i], bytes)))
  await writeAtomic(out, data)
  return { files: [out, ...paths], warnings }
}
