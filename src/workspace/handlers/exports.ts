import { InputError } from '../../engine/errors'
import { writeAtomic } from '../../formats/files'
import { EXPORT_FORMATS, exportFormatsOf, type ExportFormatName } from '../../jobs/exports/formats'
import { LOSSY_FORMATS } from '../../jobs/exports/restoration-formats'
import { METRIC_FORMATS, TRUSTING_FORMATS } from '../../jobs/exports/stereo-formats'
import type { ExportCalls, ExportFormat, ExportOption, LayerName, Target } from '../api'
import { Destination, type Write } from '../exporting/destination'
import { scoreSheet } from '../exporting/score-sheet'
import { fileNameFor } from '../projects/disk'
import type { OpenProject } from '../projects/open-project'
import { runSubjectOf, subjectOf } from '../subjects'
import { desktopOf, type Parts } from './parts'

const PICTURE: ExportFormat = { id: 'picture', label: 'Picture, PNG', extension: 'png' }
const TABLE: ExportFormat = { id: 'scores', label: 'Scores, CSV', extension: 'csv' }
const NEEDS: Partial<Record<ExportFormatName, LayerName>> = {
  confidence: 'confidence',
  occlusion: 'occlusion',
  depth: 'depth',
  'depth-png': 'depth',
}
const TAKERS: Record<ExportOption, readonly string[]> = {
  scale: ['scaled'],
  quality: LOSSY_FORMATS,
  minConfidence: TRUSTING_FORMATS,
  unit: METRIC_FORMATS,
}

export function exportCalls({ host, catalog, reader, modeller }: Parts): ExportCalls {
  const destination = new Destination(host)

  const getExportFolder: ExportCalls['getExportFolder'] = async (id) => {
    desktopOf(host)
    return destination.folderOf(await catalog.get(id))
  }

  return {
    listExportFormats: async (id, run) => formatsOf(await catalog.get(id), run),
    async exportRun(id, runId, formatId, { oneOfMany, colours, ...options } = {}) {
      const project = await catalog.get(id)
      const subject = await runSubjectOf(project, runId)
      const formats = await formatsOf(project, runId)
      const format = formats.find((candidate) => candidate.id === formatId)
      if (!format) throw new InputError(`This run cannot be exported as ${formatId}.`)
      const calibration = METRIC_FORMATS.includes(format.id)
        ? await reader.ask('laterCalibrationOf', subject)
        : undefined
      const request = { ...options, calibration, run: subject.run.folder, format: format.id as ExportFormatName }
      const write: Write = (out, force) =>
        colours && format.id === 'colour'
          ? reader.ask('exportColoured', subject, colours, out)
          : (format.id === 'model' ? modeller : reader).ask('exportRun', { ...request, out, force })

      const { item } = project.run(runId)
      const suffix = `-${format.id.replace(`-${format.extension}`, '')}`
      if (!oneOfMany) {
        const stem = stemFor(project, { item, run: runId })
        return destination.ask(format.id === format.extension ? stem : stem + suffix, format, write)
      }
      const isPlain = format === formats.find(({ extension }) => extension === format.extension)
      return destination.addToFolder(
        project,
        fileNameFor(project.item(item).name) + (isPlain ? '' : suffix),
        format,
        write,
      )
    },
    async exportPicture(id, target, label, png) {
      const stem = `${stemFor(await catalog.get(id), target)}-${fileNameFor(label.slice(0, 20)).toLowerCase()}`
      return destination.ask(stem, PICTURE, writing(png))
    },
    async exportScores(id, runs) {
      const project = (await catalog.get(id)).snapshot()
      return destination.ask(`${fileNameFor(project.name)}-scores`, TABLE, writing(scoreSheet(project, runs)))
    },
    getExportFolder,
    async chooseExportFolder(id) {
      destination.choose(await catalog.get(id), await desktopOf(host).chooseExportFolder(await getExportFolder(id)))
      return getExportFolder(id)
    },
    showExportFolder: async (id) => desktopOf(host).showInFolder(await getExportFolder(id)),
  }
}

function stemFor(project: OpenProject, { item, run }: Target): string {
  const names = [project.item(item).name.slice(0, 24), ...(run ? [project.run(run).name.slice(0, 20)] : [])]
  return fileNameFor(names.join('-')).replace(/\s+/g, '-')
}

function writing(data: Uint8Array | string): Write {
  return async (out) => {
    await writeAtomic(out, data)
    return { files: [out], warnings: [] }
  }
}

/** Those that the run has the layers for. */
async function formatsOf(project: OpenProject, id: string): Promise<ExportFormat[]> {
  const { task, item } = project.run(id)
  const { layers } = await subjectOf(project, { item, run: id })
  // One of many may be exported before it has finished, and then has the depth that its calibration gives.
  const has = (layer: LayerName): boolean =>
    layers.includes(layer) || (layer === 'depth' && project.run(id).files.calibration !== undefined)
  return exportFormatsOf(task)
    .filter((format) => NEEDS[format] === undefined || has(NEEDS[format]))
    .map((format) => {
      const { title: label, extension } = EXPORT_FORMATS[format]
      const options = (Object.keys(TAKERS) as ExportOption[]).filter((option) => TAKERS[option].includes(format))
      return { id: format, label, extension, options }
    })
}
