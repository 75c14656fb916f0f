import { join } from 'node:path'
import * as z from 'zod'
import { isRecord, parseJson } from '../../formats/text/json'
import { parseTextFile } from '../../formats/text/text'
import { InputError } from '../../engine/errors'
import { inside } from './confine'
import { writeJson } from './disk'
import { axis, name, role, settings, task, truthScale } from './schemas'

export const PROJECT_FILE = 'project.json'
export const FORMAT_VERSION = 1

/** Ids and file names become steps of paths, so none may hold a separator or be "..". */
const id = z.string().regex(/^[\w-]{1,64}$/)
const files = z.partialRecord(role, z.object({ id, name: z.string().regex(/^[^./\\][^/\\]*$/) }))

/** What is deleted stays, marked, until the project is closed: undoing is then one atomic write. */
const deleted = z.boolean().optional()

const itemSchema = z.object({
  id,
  name,
  kind: z.enum(['pair', 'image', 'model']),
  width: z.int().positive(),
  height: z.int().positive(),
  files,
  settings,
  truthScale: z.union([truthScale, z.literal('unknown')]).optional(),
  hasGaps: z.boolean().optional(),
  deleted,
})

/** What was asked for. What came of it is in the run's own folder. */
const runSchema = z.object({
  id,
  item: id,
  name,
  task,
  createdAt: z.string(),
  settings,
  files,
  startedFrom: id.optional(),
  sweep: id.optional(),
  draft: z.boolean(),
  failure: z.string().optional(),
  deleted,
})

const projectSchema = z.object({
  formatVersion: z.literal(FORMAT_VERSION),
  name,
  /** The number of the last run folder. */
  lastRun: z.int().min(0),
  items: z.array(itemSchema),
  runs: z.array(runSchema),
  sweeps: z.array(z.object({ id, item: id, axes: z.array(axis) })),
})

export type StoredItem = z.infer<typeof itemSchema>
export type StoredRun = z.infer<typeof runSchema>
export type StoredProject = z.infer<typeof projectSchema>

export function emptyProject(projectName: string): StoredProject {
  return { formatVersion: FORMAT_VERSION, name: projectName, lastRun: 0, items: [], runs: [], sweeps: [] }
}

export async function readProjectFile(folder: string): Promise<StoredProject> {
  return parseTextFile(await inside(folder, PROJECT_FILE), (text) => {
    const json = parseJson(text)
    if (isRecord(json) && typeof json.formatVersion === 'number' && json.formatVersion > FORMAT_VERSION)
      throw new InputError(
        `this project is from a newer version of TMCM Workbench (format ${json.formatVersion}); update to open it`,
      )
    const { data, error } = projectSchema.safeParse(json)
    if (error)
      throw new InputError(`the project is damaged: ${error.issues[0].path.join('.') || 'it'} is missing or wrong`)
    return data
  })
}

/** Nothing is written that could not be read again. */
export async function writeProjectFile(folder: string, project: StoredProject): Promise<void> {
  const checked = projectSchema.parse(project)
  await inside(folder, PROJECT_FILE)
  await writeJson(join(folder, PROJECT_FILE), checked)
}
