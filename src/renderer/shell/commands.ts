import { api } from '../connection'
import { useCorrections } from '../corrections/corrections'
import { useDepth } from '../depth/depth'
import { useImports } from '../inputs/imports'
import { useSelection } from '../inputs/selection'
import { swapViews } from '../inputs/swap-views'
import { chooseSources } from '../inputs/sources'
import SyntheticDialog from '../inputs/SyntheticDialog.vue'
import { useMask } from '../mask/mask'
import OpenProjectDialog from '../projects/OpenProjectDialog.vue'
import { askForNewProject, askToRenameProject } from '../projects/project-actions'
import { useBatch } from '../runs/batch'
import { useLauncher } from '../runs/launcher'
import { copyCommandLine, exportRun, exportRuns, stopRuns } from '../runs/run-actions'
import { summaryOf } from '../runs/run-facts'
import { useRuns } from '../runs/runs'
import SweepDialog from '../runs/SweepDialog.vue'
import { useUndoable } from '../state/undoable'
import { useDialogs } from '../state/dialogs'
import { useEnvironment } from '../state/environment'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { useTrial } from '../trial/trial'
import { useComparison } from '../viewer/comparison'
import { useLayers } from '../viewer/layers'
import { useViewport } from '../viewer/viewport'
import type { AnyCommand } from './shortcuts'
import ShortcutsDialog from './ShortcutsDialog.vue'

/** Falsy while the command does not apply. */
type Action = (() => unknown) | false | undefined

/** The tool in use has the keys. Otherwise the latest stroke, deletion or replacement is undone. */
function historyActions(): Record<'undo' | 'redo', Action> {
  const [corrections, mask, undoable] = [useCorrections(), useMask(), useUndoable()]
  if (corrections.editing)
    return { undo: corrections.canUndo && corrections.undo, redo: corrections.canRedo && corrections.redo }
  const { canUndo, canRedo, time } = mask.history
  if (mask.editing || (canUndo && time > (undoable.latest?.time ?? 0)))
    return { undo: canUndo && mask.undo, redo: mask.editing && canRedo && (() => mask.edit('redo')) }
  return { undo: undoable.latest && (() => undoable.undo()), redo: false }
}

function actions(): Record<AnyCommand, Action> {
  const [projects, view, runs, mask] = [useProjects(), useView(), useRuns(), useMask()]
  const [dialogs, environment, viewport] = [useDialogs(), useEnvironment(), useViewport()]
  const [batch, { several }] = [useBatch(), useSelection()]
  const { current: project, writable } = projects
  const { item } = view
  const { chosen } = runs
  const finished = summaryOf(chosen) && chosen
  const canRun = writable && item !== undefined
  return {
    'new-project': askForNewProject,
    'open-project': () => dialogs.open(OpenProjectDialog, {}),
    'rename-project': writable && (() => askToRenameProject(project!)),
    'duplicate-project': project && (() => (view.save(), projects.duplicate(project.id))),
    'delete-project': writable && (() => (view.save(), projects.remove(project!))),
    'add-files': async () => useImports().add(await chooseSources('files')),
    'add-folder': async () => useImports().add(await chooseSources('folder')),
    'synthetic-model': () => dialogs.open(SyntheticDialog, {}),
    export: several
      ? batch.runs.length > 0 && (() => exportRuns(batch.runs))
      : (finished ?? (useLayers().shown && !useTrial().isOn)) && (() => exportRun(finished)),
    'show-in-folder': environment.desktop && project && (() => api.showInFolder(project.id)),
    ...historyActions(),
    'swap-views': canRun && item.kind === 'pair' && (() => swapViews(item)),
    run:
      canRun && (() => (several ? useLauncher().startAll(batch.alike.map((row) => row.item)) : useLauncher().start())),
    stop: batch.pending.length > 0 && (() => stopRuns(batch.pending)),
    continue: canRun && finished && (() => useLauncher().resume(finished)),
    sweep: canRun && (() => dialogs.open(SweepDialog, {})),
    'copy-command': chosen && (() => copyCommandLine(chosen)),
    'zoom-in': item && (() => viewport.zoomStep(1)),
    'zoom-out': item && (() => viewport.zoomStep(-1)),
    'zoom-fit': item && viewport.fit,
    'zoom-actual': item && viewport.showActualPixels,
    'toggle-theme': () => environment.setTheme(environment.dark ? 'light' : 'dark'),
    shortcuts: () => dialogs.open(ShortcutsDialog, {}),
    'previous-layer': () => useLayers().step(-1),
    'next-layer': () => useLayers().step(1),
    'previous-input': () => view.stepItem(-1),
    'next-input': () => view.stepItem(1),
    'newer-run': () => runs.step(1),
    'older-run': () => runs.step(-1),
    compare: () => useComparison().cycle(),
    ruler: useDepth().canMeasure && useDepth().toggle,
    brush: () => mask.begin('brush'),
    eraser: () => mask.begin('eraser'),
  }
}

export function canPerform(command: AnyCommand): boolean {
  return Boolean(actions()[command])
}

/** The one way in for buttons, keys and the native menu. */
export async function perform(command: AnyCommand): Promise<void> {
  const action = actions()[command]
  if (action) await action()
}
