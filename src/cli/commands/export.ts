import { extname } from 'node:path'
import { Option, type Command } from 'commander'
import { InputError } from '../../engine/errors'
import { EXPORT_FORMATS, exportFormatsOf, type ExportFormatName, type ExportRequest } from '../../jobs/exports/formats'
import { exportRun } from '../../jobs/exports/export-run'
import { USUAL_QUALITY } from '../../jobs/exports/restoration-formats'
import { readRun } from '../../jobs/run-folder/read'
import { LENGTH_UNITS } from '../../vision/geometry/calibration'
import { numberArgument } from '../arguments'
import { printJson, printLines, tabulate, warn } from '../output'
import { scaleArgument } from '../shared-options'

type Options = Omit<ExportRequest, 'run' | 'format'> & { format?: ExportFormatName; json?: boolean }

async function formatByName(run: string, out: string): Promise<ExportFormatName> {
  const extension = extname(out)
    .slice(1)
    .toLowerCase()
    .replace(/^tif$/, 'tiff')
    .replace(/^jpeg$/, 'jpg')
  const formats = exportFormatsOf((await readRun(run)).kind)
  const format = formats.find((name) => EXPORT_FORMATS[name].extension === extension)
  if (!format) throw new InputError(`the name ${out} does not tell the format; give --format (${formats.join(', ')})`)
  return format
}

export function define(command: Command): void {
  const formats = Object.entries(EXPORT_FORMATS).map(([name, { title }]) => [`  ${name}`, title])
  command
    .argument('<run>', 'a run folder')
    .requiredOption('-o, --out <file>', 'the file to write')
    .addOption(
      new Option('--format <name>', 'the first that has the extension of --out, unless given').choices(
        Object.keys(EXPORT_FORMATS),
      ),
    )
    .option('--scale <x>', 'for scaled: grey levels per pixel of disparity', scaleArgument)
    .option('--calibration <file>', "for ply and depth: gives distances, in place of the run's own")
    .addOption(
      new Option('--unit <name>', 'for ply and depth: that of a calibration that names none').choices(LENGTH_UNITS),
    )
    .option(
      '--min-confidence <x>',
      'for disparities, depth and ply: leaves out pixels below it',
      numberArgument({ min: 0, max: 1 }),
    )
    .option(
      '--quality <n>',
      `for jpeg and webp: 1 to 100, and ${USUAL_QUALITY} unless given`,
      numberArgument({ min: 1, max: 100 }),
    )
    .option('--force', 'replace a file that is there')
    .option('--json', 'print the files and warnings as JSON')
    .addHelpText('after', `\nFormats:\n${tabulate(formats, 2).join('\n')}`)
    .action(async (run: string, { json, ...options }: Options) => {
      const format = options.format ?? (await formatByName(run, options.out))
      const result = await exportRun({ ...options, run, format })
      result.warnings.forEach(warn)
      if (json) printJson(result)
      else printLines([`${EXPORT_FORMATS[format].title}: ${result.files.join(', ')}`])
    })
}
