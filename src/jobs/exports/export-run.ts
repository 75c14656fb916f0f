import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { exportLabels } from '../../formats/images/exports'
import { makeFolder, writeAtomic } from '../../formats/files'
import { encodeModel } from '../../formats/models/model-file'
import { InputError } from '../../engine/errors'
import { EXPORT_FORMATS, exportFormatsOf } from './formats'
import type { ExportFormatName, ExportRequest, ExportResult } from './formats'
import { JobRunner } from '../job-runner'
import { RUN_FILES } from '../run-folder/files'
import { requireRunLayer } from '../run-folder/layers'
import { readRun } from '../run-folder/read'
import { realFolder } from '../run-folder/real-path'
import type { RunRecord } from '../run-folder/record'
import { copyOf, type Exporter } from './exporter'
import { RESTORATION_EXPORTERS } from './restoration-exporters'
import { LOSSY_FORMATS } from './restoration-formats'
import { STEREO_EXPORTERS } from './stereo-exporters'
import { checkStereoOptions } from './stereo-formats'

function labelsAs(format: 'png' | 'npy' | 'csv'): Exporter {
  return async ({ run }) => exportLabels(await requireRunLayer(run, 'labels'), format)
}

const exportModel: Exporter = async ({ run, out }, { width, height }) => {
  const runner = new JobRunner()
  try {
    const model = (await runner.modelOf(run))?.model
    if (!model)
      throw new InputError(
        `the run in ${run} was solved in parts, so it has no one model; try a lower --scale for tiles, or --fill smooth for wide holes`,
      )
    const shape = model.variables === width * height ? { width, height } : undefined
    const files = encodeModel(model, basename(out), shape)
    const isMain = ({ name }: { name: string }): boolean => name === basename(out)
    return { data: files.find(isMain)!.bytes, companions: files.filter((file) => !isMain(file)) }
  } finally {
    runner.close()
  }
}

const EXPORTERS: Record<ExportFormatName, Exporter> = {
  ...STEREO_EXPORTERS,
  ...RESTORATION_EXPORTERS,
  'labels-png': labelsAs('png'),
  'labels-npy': labelsAs('npy'),
  'labels-csv': labelsAs('csv'),
  log: copyOf(RUN_FILES.log),
  model: exportModel,
}

function checkRequest(request: ExportRequest, { kind }: RunRecord): void {
  const { format, quality } = request
  const formats = exportFormatsOf(kind)
  if (!formats.includes(format))
    throw new InputError(`a ${kind} run has no ${format} (${EXPORT_FORMATS[format].title}), only ${formats.join(', ')}`)
  checkStereoOptions(format, request)
  if (quality !== undefined && !LOSSY_FORMATS.includes(format))
    throw new InputError(`a quality is for the formats ${LOSSY_FORMATS.join(' and ')}, not ${format}`)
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
