import { Columns2, FileImage, FolderOpen, Grid3x3, Pencil, Ruler, Sparkles, Trash2, Upload, X } from 'lucide-vue-next'
import type { Item, PairLayout, Role, Sample } from '../../workspace/api'
import { api } from '../connection'
import { useMask } from '../mask/mask'
import { perform } from '../shell/commands'
import { shortcutOf } from '../shell/shortcuts'
import { useDeletions } from '../state/deletions'
import { useDialogs } from '../state/dialogs'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { when, type MenuGroups } from '../ui/menu'
import NameDialog from '../ui/NameDialog.vue'
import { useImports } from './imports'
import { LAYOUT_LABELS, ROLES } from './roles'
import { chooseSources } from './sources'
import TruthScaleDialog from './TruthScaleDialog.vue'

export async function attachFile(item: Item, role: Role): Promise<void> {
  const project = useProjects().id
  const sources = await chooseSources('files')
  if (!sources.length) return
  if (sources.length > 1) throw new Error(`Choose one file, not ${sources.length}.`)
  await useMask().finish()
  await api.attachFile(project, item.id, role, sources[0])
  useImports().askForTruthScale([item.id])
}

async function detachFile(item: Item, role: Role): Promise<void> {
  await useMask().finish()
  await api.attachFile(useProjects().id, item.id, role, null)
}

export function editTruthScale(item: Item): void {
  useDialogs().open(TruthScaleDialog, { items: [item] })
}

export function fileMenu(item: Item, role: Role): MenuGroups {
  return [
    [
      { label: 'Replace…', icon: Upload, run: () => attachFile(item, role) },
      ...when(role === 'truth' && item.truthScale, { label: 'Scale…', icon: Ruler, run: () => editTruthScale(item) }),
      ...when(ROLES[item.kind].optional.includes(role), {
        label: 'Remove',
        icon: X,
        run: () => detachFile(item, role),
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
  const rename = (): void =>
    useDialogs().open(NameDialog, {
      title: 'Rename input',
      description: 'Its files keep their names.',
      confirm: 'Rename',
      name: item.name,
      save: (name: string) => api.renameItem(project, item.id, name),
    })
  const remove = async (): Promise<void> =>
    useDeletions().record(`“${item.name}”`, await api.deleteItem(project, item.id), () =>
      view.change({ item: item.id }),
    )
  return [
    when(
      item.kind === 'image',
      { label: 'Add a right view…', icon: Upload, run: () => attachFile(item, 'right') },
      ...splits,
    ),
    [
      { label: 'Rename…', icon: Pencil, run: rename },
      { label: 'Delete with its runs', icon: Trash2, danger: true, run: remove },
    ],
  ]
}

export function addMenu(samples: readonly Sample[]): MenuGroups {
  return [
    [
      { label: 'Files…', icon: FileImage, note: shortcutOf('add-files'), run: () => perform('add-files') },
      { label: 'Folder…', icon: FolderOpen, run: () => perform('add-folder') },
      { label: 'Synthetic model…', icon: Grid3x3, run: () => perform('synthetic-model') },
    ],
    samples.map(({ id, name }) => ({
      label: name,
      icon: Sparkles,
      note: 'sample',
      run: () => useImports().addSample(id),
    })),
  ]
}
