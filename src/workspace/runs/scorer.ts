import type { Inspector } from '../inspector/client'
import { messageOf } from '../projects/disk'
import type { OpenProject } from '../projects/open-project'
import type { StoredRun } from '../projects/project-file'
import { runSubjectOf } from '../subjects'

/** Scores finished runs against their items' truth, in the background. One at a time, so that the window's requests pass. */
export class Scorer {
  private readonly working = new Set<OpenProject>()

  constructor(private readonly inspector: Inspector) {}

  /** Call it after any change. It never throws: a run that cannot be scored is shown with the reason. */
  async catchUp(project: OpenProject): Promise<void> {
    if (this.working.has(project)) return
    this.working.add(project)
    for (let run = unscored(project); run; run = unscored(project)) {
      const key = project.scoreKey(run)
      const scoring = await runSubjectOf(project, run.id)
        .then((subject) => this.inspector.ask('score', subject))
        .catch((error) => ({ scoreWarnings: [`It cannot be scored: ${project.store.shorten(messageOf(error))}`] }))
      project.scores.set(key, scoring)
      project.announce()
    }
    this.working.delete(project)
  }
}

/** The newest first, since that is the one being looked at. */
function unscored(project: OpenProject): StoredRun | undefined {
  return project.runs.findLast((run) => {
    const { files, truthScale } = project.item(run.item)
    const isScorable = files.truth && truthScale !== 'unknown' && project.stateOf(run.id).status === 'finished'
    return isScorable && !project.scores.has(project.scoreKey(run))
  })
}
