import * as z from 'zod/mini'
import type { Settings } from '../../workspace/api'

// The view is stored in the project. Each field falls back by itself, so no version or edit can keep one from opening.
const optional = <Schema extends z.ZodMiniType>(schema: Schema): z.ZodMiniCatch<z.ZodMiniOptional<Schema>> =>
  z.catch(z.optional(schema), undefined)

const settings = z.custom<Settings>((value) => typeof value === 'object' && value !== null && !Array.isArray(value))
const scale = z.object({ map: optional(z.string()), range: optional(z.tuple([z.number(), z.number()])) })

const itemView = z.object({
  run: optional(z.string()),
  task: optional(z.enum(['denoise', 'inpaint'])),
  /** What the user changed in the form, for each task. */
  settings: z.catch(z.record(z.string(), settings), {}),
  layer: z.catch(z.string(), 'result'),
  mode: z.catch(z.enum(['single', 'wipe', 'side-by-side', 'difference', 'cloud']), 'single'),
  /** What the layer is compared with: `run:ID` or `layer:NAME`. */
  reference: optional(z.string()),
  wipe: z.catch(z.number().check(z.gte(0), z.lte(1)), 0.5),
  /** Absent while the image is fitted to its pane. */
  camera: optional(z.object({ x: z.number(), y: z.number(), zoom: z.number().check(z.positive()) })),
  /** The user's colour map and range for each quantity. */
  scales: z.catch(z.record(z.string(), scale), {}),
  /** The runs in the energy plot. Absent: the latest ones. */
  plotted: optional(z.array(z.string())),
  sweep: optional(z.string()),
})

const projectView = z.object({
  item: optional(z.string()),
  items: z.catch(z.record(z.string(), itemView), {}),
  panel: z.catch(z.enum(['result', 'settings', 'probe', 'correct', 'files']), 'result'),
  dock: z.catch(z.enum(['runs', 'energy', 'sweep', 'inputs']), 'runs'),
  dockOpen: z.catch(z.boolean(), true),
  dockHeight: optional(z.number()),
})

export type ItemView = z.infer<typeof itemView>
export type ProjectView = z.infer<typeof projectView>

export const NEW_ITEM_VIEW: ItemView = itemView.parse({})

export function readView(stored: unknown): ProjectView {
  return projectView.safeParse(stored).data ?? projectView.parse({})
}
