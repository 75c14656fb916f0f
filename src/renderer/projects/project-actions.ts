import type { Project } from '../../workspace/api'
import { api } from '../connection'
import { useDialogs } from '../state/dialogs'
import { useProjects } from '../state/projects'
import NameDialog from '../ui/NameDialog.vue'

export function askForNewProject(): void {
  useDialogs().open(NameDialog, {
    title: 'New project',
    description: 'A folder that holds copies of its inputs and all their runs. It saves itself.',
    confirm: 'Create',
    name: 'Untitled',
    save: useProjects().create,
  })
}

export function askToRenameProject({ id, name }: Project): void {
  useDialogs().open(NameDialog, {
    title: 'Rename project',
    description: 'This is the name in the title bar and in the list of projects.',
    confirm: 'Rename',
    name,
    save: (chosen: string) => api.renameProject(id, chosen),
  })
}
