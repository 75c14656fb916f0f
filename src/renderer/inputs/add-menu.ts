import { FileImage, FolderOpen, Grid3x3, Sparkles } from 'lucide-vue-next'
import type { Sample } from '../../workspace/api'
import { perform } from '../shell/commands'
import { shortcutOf } from '../shell/shortcuts'
import type { MenuGroups } from '../ui/menu'
import { useImports } from './imports'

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
