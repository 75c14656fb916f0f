import {
  Columns2,
  Download,
  FolderOpen,
  Pencil,
  Pin,
  Play,
  RotateCw,
  SlidersHorizontal,
  Square,
  StepForward,
  Terminal,
  Trash2,
} from 'lucide-vue-next'
import type { Run } from '../../workspace/api'
import { api } from '../connection'
import ExportDialog from '../export/ExportDialog.vue'
import { useForm } from '../settings/form'
import { useUndoable } from '../state/undoable'
import { useDialogs } from '../state/dialogs'
import { useEnvironment } from '../state/environment'
import { useNotices } from '../state/notices'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { when, type MenuGroups } from '../ui/menu'
import NameDialog from '../ui/NameDialog.vue'
import { useLauncher } from './launcher'
import { isPending, summaryOf } from './run-facts'
import { useRuns } from './runs'

const idsOf = (runs: readonly Run[]): string[] => runs.map(({ id }) => id)

export function stopRuns(runs: readonly Run[]): Promise<void> {
  return api.stopRuns(useProjects().id, idsOf(runs))
}

export function retryRun(run: Run): Promise<void> {
  return api.retryRun(useProjects().id, run.id)
}

export function keepRun(run: Run): Promise<void> {
  return api.keepRun(useProjects().id, run.id)
}

/** With no run, only the view can be exported. */
export function exportRun(run: Run | undefined): void {
  useDialogs().open(ExportDialog, { runs: run ? [run] : [] })
}

export function exportRuns(runs: readonly Run[]): void {
  useDialogs().open(ExportDialog, { runs, many: true })
}

export async function deleteRuns(runs: readonly Run[]): Promise<void> {
  const token = await api.deleteRuns(useProjects().id, idsOf(runs))
  useUndoable().record(`Deleted ${runs.length === 1 ? `“${runs[0].name}”` : `${runs.length} runs`}`, [token])
}

export async function copyCommandLine(run: Run): Promise<void> {
  const line = await api.getCommandLine(useProjects().id, run.id)
  await (useEnvironment().desktop ? api.copyText(line) : navigator.clipboard.writeText(line))
  useNotices().show({ tone: 'done', text: `Copied the command that repeats “${run.name}”` })
}

function compareWith(run: Run): void {
  const view = useView()
  const mode = view.mode === 'single' || view.mode === 'cloud' ? 'wipe' : view.mode
  view.changeItem({ reference: `run:${run.id}`, mode })
}

function rename(run: Run): void {
  const project = useProjects().id
  useDialogs().open(NameDialog, {
    title: 'Rename run',
    description: 'Its folder keeps the name that it has.',
    confirm: 'Rename',
    name: run.name,
    save: (name: string) => api.renameRun(project, run.id, name),
  })
}

export function runMenu(run: Run): MenuGroups {
  const { id: project, writable } = useProjects()
  const launcher = useLauncher()
  const finished = summaryOf(run) !== undefined
  const chosen = useRuns().chosen
  return [
    [
      ...when(finished && chosen?.id !== run.id, {
        label: `Compare with ${chosen?.name}`,
        icon: Columns2,
        run: () => compareWith(run),
      }),
      ...when(finished, { label: 'Export…', icon: Download, run: () => exportRun(run) }),
      { label: 'Copy as command line', icon: Terminal, run: () => copyCommandLine(run) },
      { label: 'Use these settings', icon: SlidersHorizontal, run: () => useForm().adopt(run.task, run.settings) },
      ...when(useEnvironment().desktop, {
        label: 'Show in folder',
        icon: FolderOpen,
        run: () => api.showInFolder(project, run.id),
      }),
    ],
    when(
      writable,
      ...when(isPending(run), { label: 'Stop', icon: Square, run: () => stopRuns([run]) }),
      ...when(!finished && !isPending(run), { label: 'Retry', icon: RotateCw, run: () => retryRun(run) }),
      ...when(
        finished,
        { label: 'Continue', icon: StepForward, run: () => launcher.resume(run) },
        { label: 'Start a new run from here', icon: Play, run: () => launcher.start({ startFrom: run.id }) },
      ),
      ...when(run.draft, { label: 'Keep', icon: Pin, run: () => keepRun(run) }),
    ),
    when(
      writable,
      { label: 'Rename…', icon: Pencil, run: () => rename(run) },
      { label: 'Delete', icon: Trash2, danger: true, run: () => deleteRuns([run]) },
    ),
  ]
}
