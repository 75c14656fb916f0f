import { existsSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { Option, type Command, type OptionValues } from 'commander'
import { encodeCsv } from '../../formats/text/csv'
import { makeFolder, writeAtomic } from '../../formats/files'
import { InputError } from '../../engine/errors'
import { commandLineOf } from '../../jobs/command-line'
import { numberArgument } from '../arguments'
import { isOfAnotherVersion } from '../batch/earlier-runs'
import { folderItems } from '../batch/folder-items'
import { BATCH_SETTINGS, BATCH_TASKS } from '../batch/items'
import { listItems } from '../batch/list-items'
import { plan, TABLE_FILE, type Entry } from '../batch/plan'
import { runEntries, usualJobCount } from '../batch/run-entries'
import { overviewOf, tableOf } from '../batch/table'
import { interruptSignal, interruptStatus } from '../interrupt'
import { printJson, printLines, warn } from '../output'
import { ProgressBar } from '../progress-bar'
import { optionsOf, settingsFileOption } from '../setting-flags'
import { layoutOption, noRectifyOption, truthScaleOption } from '../shared-options'

async function findEntries(source: string, options: OptionValues): Promise<Entry[]> {
  const isFolder = statSync(source, { throwIfNoEntry: false })?.isDirectory()
  const { items, warnings } = await (isFolder ? folderItems(source, options.task, options.layout) : listItems(source))
  const hint = isFolder && !options.task ? '; for single images give --task denoise or --task inpaint' : ''
  if (!items.length) throw new InputError(`${source} has no ${hint ? 'stereo pairs' : 'items'}${hint}`)
  const entries = await plan(items, options)
  warnings.forEach(warn)
  const earlier = entries.filter(({ state }) => state.status === 'finished' && isOfAnotherVersion(state.record)).length
  if (earlier) warn(`another version made ${earlier} of the runs that are there; --force solves them again`)
  return entries
}

function warnOfFailure({ name, state }: Entry): void {
  if (state.status === 'failed') warn(`${name} failed: ${state.message}`)
}

/** Frames of one rig tend to share their warnings, so one stands for all. */
function warnOfDoubts(entries: readonly Entry[]): void {
  const doubtful = entries.flatMap(({ name, state }) =>
    state.status === 'finished' && state.record.warnings.length ? `${name}: ${state.record.warnings[0]}` : [],
  )
  if (doubtful.length)
    warn(`${doubtful.length} of the ${entries.length} items have warnings in ${TABLE_FILE}, such as ${doubtful[0]}`)
}

function printCommands(entries: readonly Entry[]): void {
  for (const entry of entries) {
    const line = entry.state.status === 'unfinished' && commandLineOf(entry.state.job)
    if (line && /[\r\n]/.test(line)) entry.state = { status: 'failed', message: 'a path has a line break in it' }
    else if (line) process.stdout.write(`${line}\n`)
    warnOfFailure(entry)
  }
}

async function solveAll(entries: readonly Entry[], { jobs = usualJobCount(), quiet }: OptionValues): Promise<void> {
  const bar = new ProgressBar()
  await runEntries(entries, {
    jobs,
    signal: interruptSignal(),
    onProgress: (done, total, fraction) => quiet || bar.show(fraction, `${done} of ${total} done`),
    onEnd(entry) {
      bar.clear()
      warnOfFailure(entry)
    },
  })
  bar.clear()
}

async function runBatch(entries: readonly Entry[], options: OptionValues): Promise<void> {
  const path = join(options.out, TABLE_FILE)
  if (!options.force && existsSync(path) && !/^\W*name\W+folder\W+status\W/.test(readFileSync(path, 'utf8')))
    throw new InputError(`${path} is not the table of a batch; move it, or choose another folder`)
  await makeFolder(options.out)
  entries.forEach(warnOfFailure)
  const skipped = entries.filter(({ state }) => state.status === 'finished').length
  if (!options.merge) await solveAll(entries, options)
  const [header, ...rows] = tableOf(entries)
  await writeAtomic(path, encodeCsv([header, ...rows]))
  warnOfDoubts(entries)
  const note = skipped && !options.merge ? ` ${skipped} of the ${entries.length} items were finished already.` : ''
  if (options.json) printJson(rows.map((row) => Object.fromEntries(row.map((cell, i) => [header[i], cell ?? null]))))
  else if (!options.quiet) printLines([...overviewOf(entries), `Saved ${path}.${note}`])
}

export function define(command: Command): void {
  command
    .argument('<source>', "a folder such as Middlebury's, KITTI's, SceneFlow's or EuRoC's, or a CSV list")
    .requiredOption('-o, --out <folder>', `gets a run folder for each item, and ${TABLE_FILE}`)
    .addOption(new Option('--task <name>', 'for a folder, stereo unless given').choices(BATCH_TASKS))
    .option(
      '--jobs <n>',
      'how many run at once; one for each core',
      numberArgument({ min: 1, max: 1024, integer: true }),
    )
    .option('--force', 'solve the finished items again')
    .option('--print-commands', 'solve nothing: print a command for each unfinished item, for GNU parallel or Slurm')
    .addOption(
      new Option('--merge', 'solve nothing: write the table from the runs that are there').conflicts([
        'printCommands',
        'force',
      ]),
    )
    .addOption(layoutOption())
    .addOption(noRectifyOption())
    .addOption(truthScaleOption())
    .option('--json', 'print the table as JSON')
    .option('--quiet', 'print nothing but warnings and errors')
    .addOption(settingsFileOption())
    .addHelpText('after', '\nEvery setting of stereo, denoise and inpaint is a flag here too, such as --preset fast.')
    .action(async (source: string, options: OptionValues) => {
      const entries = await findEntries(source, options)
      if (options.printCommands) printCommands(entries)
      else await runBatch(entries, options)
      const bad = entries.filter(({ state: { status } }) =>
        options.merge ? status !== 'finished' : status === 'failed',
      )
      if (bad.length && !interruptStatus())
        throw new InputError(
          `${bad.length} of the ${entries.length} items ${options.merge ? 'are not finished' : 'failed'}, such as ${bad[0].name}`,
        )
    })
  for (const option of BATCH_SETTINGS.flatMap(optionsOf)) command.addOption(option.hideHelp())
}
