import { Columns2, Pencil, Ruler, Trash2, Upload, X } from 'lucide-vue-next'
import type { Item, PairLayout, Role, Source } from '../../workspace/api'
import { api } from '../connection'
import { useMask } from '../mask/mask'
import { useUndoable } from '../state/undoable'
import { useDialogs } from '../state/dialogs'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { when, type MenuGroups } from '../ui/menu'
import NameDialog from '../ui/NameDialog.vue'
import { useImports } from './imports'
import { describeChange, LAYOUT_LABELS, ROLES } from './roles'
import { useSelection } from './selection'
import { chooseSources } from './sources'
import TruthScaleDialog from './TruthScaleDialog.vue'

export async function attachFile(item: Item, role: Role): Promise<void> {
  const project = useProjects().id
  const sources = await chooseSources('files')
  if (!sources.length) return
  if (role === 'calibration' && sources.length === 2) return useImports().add(sources)
  if (sources.length > 1) throw new Error(`Choose one file, not ${sources.length}.`)
  await changeFile(project, item, role, sources[0])
  useImports().askForTruthScale([item.id])
}

async function changeFile(project: string, { id }: Item, role: Role, source: Source | null): Promise<void> {
  const fileNow = (): string | undefined => useSelection().all.find((item) => item.id === id)?.files[role]?.name
  await useMask().finish()
  const replaced = fileNow()
  const token = await api.attachFile(project, id, role, source)
  if (token) useUndoable().record(describeChange(role, fileNow(), replaced), [token])
}

export function renameItem({ id, name }: Item): void {
  const project = useProjects().id
  useDialogs().open(NameDialog, {
    title: 'Rename input',
    description: 'Its files keep their names.',
    confirm: 'Rename',
    name,
    save: (chosen: string) => api.renameItem(project, id, chosen),
  })
}

/** If the one on show goes, its nearest neighbour takes its place. */
export async function deleteItems(items: readonly Item[]): Promise<void> {
  const [project, selection, shown] = [useProjects().id, useSelection(), useView().item!]
  const place = selection.all.indexOf(shown)
  const nearest = [...selection.all.slice(place), ...selection.all.slice(0, place).reverse()]
  const next = nearest.find((item) => !items.includes(item))
  if (next && next !== shown) selection.select([next.id])
  const tokens: string[] = []
  for (const { id } of items) tokens.push(await api.deleteItem(project, id))
  const what = items.length === 1 ? `“${items[0].name}”` : `${items.length} inputs`
  useUndoable().record(`Deleted ${what}`, tokens, () => selection.select(items.map(({ id }) => id)))
}

export function editTruthScale(item: Item): void {
  useDialogs().open(TruthScaleDialog, { items: [item] })
}

export function fileMenu(item: Item, role: Role): MenuGroups {
  return [
    [
      { label: 'Replace…', icon: Upload, run: () => attachFile(item, role) },
      ...when(role === 'truth' && item.kind === 'pair', {
        label: 'Scale…',
        icon: Ruler,
        run: () => editTruthScale(item),
      }),
      ...when(ROLES[item.kind].optional.includes(role), {
        label: 'Remove',
        icon: X,
        run: () => changeFile(useProjects().id, item, role, null),
      }),
    ],
  ]
}

export function itemMenu(item: Item): MenuGroups {
  const project = useProjects().id
  const view = useView()
  const splits = (Object.keys(LAYOUT_LABELS) as PairLayout[]).map((layout) => ({
    label: `Split into a pair, ${LAYOUT_LABELS[layout]}`,
    icon: Columns2,
    run: async () => view.change({ item: await api.splitImage(project, item.id, layout) }),
  }))
  const { items } = useSelection()
  const doomed = items.includes(item) ? items : [item]
  return [
    when(
      item.kind === 'image',
      { label: 'Add a right view…', icon: Upload, run: () => attachFile(item, 'right') },
      ...splits,
    ),
    [
      { label: 'Rename…', icon: Pencil, note: 'F2', run: () => renameItem(item) },
      {
        label: doomed.length > 1 ? `Delete ${doomed.length} inputs with their runs` : 'Delete with its runs',
        icon: Trash2,
        note: 'Del',
        danger: true,
        run: () => deleteItems(doomed),
      },
    ],
  ]
}
