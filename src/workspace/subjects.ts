// What an item or a run has to show.
import { RUN_FILES } from '../jobs/run-folder/files'
import type { LayerName, Target } from './api'
import type { RunSubject, Subject } from './inspector/subject'
import type { OpenProject } from './projects/open-project'
import { checkFinished } from './runs/plans'
import { readFinishedRun } from './runs/run-state'

type Showing = Subject & { readonly layers: LayerName[] }

/** A run shows the inputs that it had, and is scored against the truth that its item has now. */
export async function subjectOf(project: OpenProject, target: Target): Promise<Showing> {
  const run = target.run === undefined ? undefined : project.run(target.run)
  const { kind, width, height, files, truthScale } = project.item(run?.item ?? target.item)
  const { truth, mask } = files
  const scoring = { ...(truth && truthScale !== 'unknown' && { truth }), ...(kind === 'pair' && mask && { mask }) }
  const inputs = run?.files ?? Object.fromEntries(Object.entries(files).filter(([role]) => role !== 'truth'))
  const paths = await project.store.pathsOf({ ...inputs, ...scoring })

  const finished =
    run && project.stateOf(run.id).status === 'finished' && (await readFinishedRun(project.store, run.id))
  const isOfSameViews = run?.files.left?.id === files.left?.id && run?.files.right?.id === files.right?.id
  const later = isOfSameViews && files.calibration?.id !== run?.files.calibration?.id ? files.calibration : undefined
  const made = finished ? finished.record.files : []
  const has: Record<LayerName, unknown> = {
    left: paths.left,
    right: paths.right,
    image: paths.image,
    anaglyph: paths.right,
    truth: paths.truth,
    mask: paths.mask,
    segments: paths.segments ?? made.includes(RUN_FILES.segments),
    result: finished,
    depth: finished && (paths.calibration ?? later),
    error: finished && paths.truth,
    energy: finished,
    confidence: made.includes(RUN_FILES.confidence),
    occlusion: made.includes(RUN_FILES.occlusion),
  }
  return {
    kind,
    size: { width, height },
    paths,
    laterCalibration: later && (await project.store.pathOf(later)),
    truthScale: truthScale === 'unknown' ? undefined : truthScale,
    run: finished
      ? { folder: finished.folder, task: run.task, swapped: finished.record.settings.swap === true }
      : undefined,
    layers: (Object.keys(has) as LayerName[]).filter((name) => has[name]),
  }
}

export async function runSubjectOf(project: OpenProject, id: string): Promise<RunSubject> {
  const run = project.run(id)
  checkFinished(project, run)
  return (await subjectOf(project, { item: run.item, run: id })) as RunSubject
}
