import { defineStore } from 'pinia'
import type { SolverName } from '../../solver/solution'
import type { Suggestion } from '../../vision/types'
import type { Axis, Item, Run, RunRequest, Settings } from '../../workspace/api'
import { api } from '../connection'
import { useMask } from '../mask/mask'
import { COLOUR_COUNT } from '../plots/curves'
import { useForm } from '../settings/form'
import { useProjects } from '../state/projects'
import { useView } from '../state/view'
import { useComparison } from '../viewer/comparison'
import { isRunLayer } from '../viewer/layer-names'

/** Starts runs of the chosen item with the form's settings, and turns the window to them. */
export const useLauncher = defineStore('launcher', () => {
  const projects = useProjects()
  const view = useView()
  const form = useForm()
  const mask = useMask()

  /** The item and the request are taken before anything is awaited, since the user may move on meanwhile. */
  async function prepare(): Promise<[project: string, item: string, request: RunRequest]> {
    if (!view.item) throw new Error('Add a stereo pair or an image first.')
    const prepared: [string, string, RunRequest] = [projects.id, view.item.id, form.request]
    useComparison().hold()
    await mask.finish()
    if (form.task === 'inpaint' && !view.item?.files.mask && !view.item?.hasGaps) {
      await mask.begin('brush')
      throw new Error('There is nothing to fill yet. Paint over the damage, or add a mask.')
    }
    return prepared
  }

  function follow(item: string, run: string | undefined): void {
    const keepsLayer = item === view.item?.id && isRunLayer(view.layer)
    view.changeItem({ run, ...(!keepsLayer && { layer: 'result' }) }, item)
  }

  async function start(options: Pick<RunRequest, 'startFrom' | 'live'> = {}): Promise<string> {
    const [project, item, request] = await prepare()
    const run = await api.startRun(project, item, { ...request, ...options })
    follow(item, run)
    return run
  }

  /** Their forms take the settings too, so that each shows what it was run with. */
  async function startAll(items: readonly Item[]): Promise<void> {
    const [project, { task, changes }] = [projects.id, form]
    const wanted = items.map((item) => ({ item: item.id, request: form.requestFor(item) }))
    useComparison().hold()
    await mask.finish()
    const runs = await api.startRuns(project, wanted)
    items.forEach(({ id }, index) => {
      form.adopt(task, changes, id)
      follow(id, runs[index])
    })
    view.change({ dock: 'inputs', dockOpen: true })
  }

  async function resume(run: Run): Promise<void> {
    useComparison().hold()
    follow(run.item, await api.continueRun(projects.id, run.id))
  }

  /** A swap is made to the item's files and not in a setting, so that all of the window agrees on which is left. */
  async function applyFix(run: Run, fix: Suggestion): Promise<void> {
    const { swap, ...settings }: Settings = { ...run.settings, ...fix.settings }
    const left = run.files[swap ? 'right' : 'left']
    form.adopt(run.task, settings)
    if (left && left.id === view.item?.files.right?.id) await api.swapViews(projects.id, run.item)
    await start()
  }

  function showSweep(item: string, sweep: string, dock: 'sweep' | 'energy'): void {
    const members = projects.current?.runs.filter((run) => run.sweep === sweep).map(({ id }) => id) ?? []
    follow(item, members[0])
    view.changeItem({ sweep, plotted: members.slice(0, COLOUR_COUNT) }, item)
    view.change({ dock, dockOpen: true })
  }

  async function sweep(axes: readonly Axis[]): Promise<void> {
    const [project, item, request] = await prepare()
    showSweep(item, await api.startSweep(project, item, request, axes), 'sweep')
  }

  async function race(solvers: readonly SolverName[]): Promise<void> {
    const [project, item, request] = await prepare()
    showSweep(item, await api.raceSolvers(project, item, request, solvers), 'energy')
  }

  return { start, startAll, resume, applyFix, sweep, race }
})
