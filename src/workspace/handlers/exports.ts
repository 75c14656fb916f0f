import { mkdtemp, readFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { InputError } from '../../engine/errors'
import { tidy } from '../../formats/moves'
import { EXPORT_FORMATS, exportFormatsOf, type ExportFormatName, type ExportResult } from '../../jobs/exports/formats'
import type { Api, Exported, ExportFormat } from '../api'
import { fileNameFor } from '../projects/disk'
import type { OpenProject } from '../projects/open-project'
import { runSubjectOf, subjectOf } from '../subjects'
import type { Parts } from './parts'

export function exportCalls({ host, catalog, reader, modeller }: Parts): Pick<Api, 'listExportFormats' | 'exportRun'> {
  return {
    listExportFormats: async (id, run) => formatsOf(await catalog.get(id), run),
    async exportRun(id, runId, formatId, options) {
      const project = await catalog.get(id)
      const { folder } = (await runSubjectOf(project, runId)).run
      const format = (await formatsOf(project, runId)).find((candidate) => candidate.id === formatId)
      if (!format) throw new InputError(`This run cannot be exported as ${formatId}.`)
      const run = project.run(runId)
      const stem = fileNameFor(`${project.item(run.item).name.slice(0, 24)}-${run.name.slice(0, 20)}`).replace(
        /\s+/g,
        '-',
      )
      const name = `${stem}${format.id === format.extension ? '' : `-${format.id.split('-')[0]}`}.${format.extension}`
      const write = (out: string): Promise<ExportResult> =>
        (format.id === 'model' ? modeller : reader).ask('exportRun', {
          run: folder,
          format: format.id as ExportFormatName,
          out,
          // The dialog has asked before replacing a file.
          force: true,
          scale: options?.scale,
        })

      if (!host.desktop) return download(name, write)
      const out = await host.desktop.chooseDestination(name, format)
      return out ? { name: basename(out), warnings: (await write(out)).warnings } : null
    },
  }
}

async function formatsOf(project: OpenProject, id: string): Promise<ExportFormat[]> {
  const { task, item } = project.run(id)
  const { layers } = await subjectOf(project, { item, run: id })
  return exportFormatsOf(task)
    .filter((format) => (format !== 'confidence' && format !== 'occlusion') || layers.includes(format))
    .map((format) => ({ id: format, label: EXPORT_FORMATS[format].title, extension: EXPORT_FORMATS[format].extension }))
}

/** By way of a scratch folder outside the project, which may be read-only. */
async function download(name: string, write: (out: string) => Promise<ExportResult>): Promise<Exported> {
  const scratch = await mkdtemp(join(tmpdir(), 'tmcm-export-'))
  try {
    const { files, warnings } = await write(join(scratch, name))
    const read = files.map(async (path) => ({ name: basename(path), bytes: await readFile(path) }))
    const [main, ...companions] = await Promise.all(read)
    return { ...main, companions, warnings }
  } finally {
    await tidy(scratch)
  }
}
