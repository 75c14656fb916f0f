import * as z from 'zod'
import { InputError } from '../engine/errors'
import { SOLVERS } from '../solver/solution'
import type { Correction } from '../vision/stereo/corrections/corrections'
import { COLOUR_MAPS } from '../vision/display/colour-maps'
import { LENGTH_UNITS } from '../vision/geometry/calibration'
import type { Api } from './api'
import { COMMANDS, type Command } from './client/commands'
import { axis, name, preferences, role, settings, task, truthScale } from './projects/schemas'

const LARGEST_VIEW_BYTES = 1_000_000

const id = z.string().min(1).max(255)
const bytes = z.instanceof(Uint8Array)
const size = z.int().min(1).max(1024)
const coordinate = z.int().min(0)
const positive = z.number().positive()
const share = z.number().min(0).max(1)
const crop = z.strictObject({ left: coordinate, top: coordinate, width: z.int().min(1), height: z.int().min(1) })
const layout = z.enum(['side-by-side', 'crossed', 'over-under'])
const source = z.union([
  z.strictObject({ name: z.string().min(1).max(4096), bytes }),
  z.strictObject({ path: z.string() }),
])
const target = z.strictObject({ item: id, run: id.optional() })
const grouping = z.strictObject({ files: z.partialRecord(role, id), layout: layout.optional(), item: id.optional() })
const request = z.strictObject({ task, settings, startFrom: id.optional(), live: z.boolean().optional() })
const layer = z.enum([
  'left',
  'right',
  'image',
  'anaglyph',
  'truth',
  'mask',
  'segments',
  'result',
  'depth',
  'error',
  'energy',
  'confidence',
  'occlusion',
])
const colours = z.strictObject({
  map: z.enum(COLOUR_MAPS).optional(),
  range: z.tuple([z.number(), z.number()]).optional(),
})
const exportOptions = z.strictObject({
  scale: positive.optional(),
  quality: z.int().min(1).max(100).optional(),
  minConfidence: share.optional(),
  unit: z.enum(LENGTH_UNITS).optional(),
  colours: colours.optional(),
  oneOfMany: z.boolean().optional(),
})
/** As JSON would have it, so that a field which is undefined is dropped and not refused. */
const view = z
  .unknown()
  .transform((value) => JSON.stringify(value) ?? 'null')
  .refine((text) => text.length <= LARGEST_VIEW_BYTES, 'the view is too large')
  .transform((text) => JSON.parse(text))

/** The type makes this complete: a call cannot be added to the API without its check. */
const CALLS: { readonly [Name in keyof Api]: z.ZodType<Parameters<Api[Name]>> } = {
  getEnvironment: z.tuple([]),
  setPreferences: z.tuple([preferences]),
  enableCommands: z.tuple([z.array(z.enum(Object.keys(COMMANDS) as Command[]))]),
  copyText: z.tuple([z.string()]),
  listProjects: z.tuple([]),
  createProject: z.tuple([name]),
  openProject: z.tuple([id]),
  chooseProject: z.tuple([]),
  renameProject: z.tuple([id, name]),
  duplicateProject: z.tuple([id]),
  deleteProject: z.tuple([id]),
  undoDelete: z.tuple([id]),
  saveView: z.tuple([id, view]),
  showInFolder: z.tuple([id, id.optional()]),
  listSamples: z.tuple([]),
  getSampleThumbnail: z.tuple([id, size]),
  addSample: z.tuple([id, id]),
  importFiles: z.tuple([id, z.array(source), id.optional()]),
  chooseSources: z.tuple([z.enum(['files', 'folder'])]),
  getCandidateThumbnail: z.tuple([id, id, id, size]),
  answerImport: z.tuple([id, id, z.array(grouping)]),
  addSyntheticModel: z.tuple([id, settings]),
  renameItem: z.tuple([id, id, name]),
  deleteItem: z.tuple([id, id]),
  attachFile: z.tuple([id, id, role, source.nullable()]),
  swapViews: z.tuple([id, id]),
  splitImage: z.tuple([id, id, layout]),
  setTruthScale: z.tuple([id, id, truthScale]),
  saveMask: z.tuple([id, id, bytes]),
  getCorrections: z.tuple([id, id]),
  // Each is checked where it is saved, as those of a file are.
  saveCorrections: z.tuple([id, id, z.array(z.custom<Correction>())]),
  startRun: z.tuple([id, id, request]),
  startRuns: z.tuple([id, z.array(z.strictObject({ item: id, request })).min(1)]),
  startSweep: z.tuple([id, id, request, z.array(axis).min(1).max(2)]),
  raceSolvers: z.tuple([id, id, request, z.array(z.enum(SOLVERS)).min(1)]),
  stopRuns: z.tuple([id, z.array(id)]),
  continueRun: z.tuple([id, id]),
  retryRun: z.tuple([id, id]),
  keepRun: z.tuple([id, id]),
  renameRun: z.tuple([id, id, name]),
  deleteRuns: z.tuple([id, z.array(id)]),
  getLog: z.tuple([id, id]),
  getCommandLine: z.tuple([id, id]),
  listLayers: z.tuple([id, target]),
  getLayer: z.tuple([id, target, layer]),
  getThumbnail: z.tuple([id, target, size, colours.optional()]),
  previewSegments: z.tuple([id, id, request]),
  tryOnCrop: z.tuple([id, id, request, crop]),
  probe: z.tuple([id, id, coordinate, coordinate]),
  inspectCliques: z.tuple([id, id, coordinate, coordinate]),
  getPointCloud: z.tuple([id, id, z.int().min(1), share.optional()]),
  listExportFormats: z.tuple([id, id]),
  exportRun: z.tuple([id, id, id, exportOptions.optional()]),
  exportPicture: z.tuple([id, target, name, bytes]),
  exportScores: z.tuple([id, z.array(id).min(1)]),
  getExportFolder: z.tuple([id]),
  chooseExportFolder: z.tuple([id]),
  showExportFolder: z.tuple([id]),
}

/** Returns the arguments as the call may use them. */
export function checkCall(call: string, given: unknown[]): unknown[] {
  if (!Object.hasOwn(CALLS, call)) throw new InputError(`There is no call ${JSON.stringify(call)}.`)
  const parsed = (CALLS as Record<string, z.ZodType<unknown[]>>)[call].safeParse(given)
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  const where = path.length ? ` at argument ${path.map(String).join('.')}` : ''
  throw new InputError(`${call} was refused${where}: ${message}`)
}
