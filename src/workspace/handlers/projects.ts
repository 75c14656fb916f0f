import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { RUN_FILES } from '../../jobs/run-folder/files'
import type { Api } from '../api'
import { PROJECT_FILE } from '../projects/project-file'
import { desktopOf, type Parts } from './parts'

type Calls = Pick<
  Api,
  | `${'create' | 'open' | 'choose' | 'rename' | 'duplicate' | 'delete'}Project`
  | 'getEnvironment'
  | 'setPreferences'
  | 'enableCommands'
  | 'copyText'
  | 'listProjects'
  | 'undoDelete'
  | 'saveView'
  | 'showInFolder'
>

export function projectCalls({ host, state, catalog, queue, runner, undo, edits }: Parts): Calls {
  const openProject: Api['openProject'] = async (id) => {
    const project = await catalog.open(id)
    queue.warmUp()
    project.announce()
    return project.snapshot()
  }

  return {
    getEnvironment: async () => ({
      desktop: host.desktop !== undefined,
      platform: process.platform,
      projectsFolder: host.projectsFolder,
      lastProject: await catalog.last(),
      preferences: state.value.preferences,
    }),
    async setPreferences(preferences) {
      host.desktop?.applyPreferences(preferences)
      await state.update({ preferences })
    },
    enableCommands: async (commands) => desktopOf(host).enableCommands(commands),
    copyText: async (text) => desktopOf(host).copyText(text),
    listProjects: () => catalog.list(),
    openProject,
    createProject: async (name) => openProject(await catalog.create(name)),
    async chooseProject() {
      const folder = await desktopOf(host).chooseProjectFolder()
      return folder ? openProject(catalog.idOf(folder)) : null
    },
    renameProject: async (id, name) => catalog.rename(await catalog.get(id), name),
    async duplicateProject(id) {
      const original = await catalog.get(id)
      return openProject(await catalog.create(`${original.store.data.name} copy`, original))
    },
    async deleteProject(id) {
      const project = catalog.peek(id)
      if (project) await runner.finish(runner.activeIn(project))
      return undo.offer(await catalog.delete(id))
    },
    undoDelete: (token) => edits.run(() => undo.undo(token)),
    saveView: async (id, view) => (await catalog.get(id)).store.saveView(view),
    async showInFolder(id, run) {
      const desktop = desktopOf(host)
      const project = await catalog.get(id)
      const record = run && join(await project.store.runFolder(project.run(run).id), RUN_FILES.record)
      desktop.showInFolder(record && existsSync(record) ? record : join(project.store.folder, PROJECT_FILE))
    },
  }
}
