import { defineStore } from 'pinia'
import { ref } from 'vue'
import type { Grouping, ImportResult, Source } from '../../workspace/api'
import { api } from '../connection'
import { useMask } from '../mask/mask'
import { useDialogs } from '../state/dialogs'
import { useNotices } from '../state/notices'
import { useProjects } from '../state/projects'
import { useUndoable } from '../state/undoable'
import { useView } from '../state/view'
import { formatCount } from '../text/numbers'
import ImportDialog from './ImportDialog.vue'
import { describeChange } from './roles'
import { useSelection } from './selection'
import TruthScaleDialog from './TruthScaleDialog.vue'

/** Brings files and samples into the project, and asks what they leave open. */
export const useImports = defineStore('imports', () => {
  const projects = useProjects()
  const view = useView()
  const dialogs = useDialogs()
  const notices = useNotices()
  /** How many imports are under way. */
  const busy = ref(0)
  /** The message about the last import's files, which the next import makes stale. */
  let refusalNotice = 0

  function askForTruthScale(among: readonly string[]): void {
    const items = projects.current?.items.filter(({ id, truthScale }) => among.includes(id) && truthScale === 'unknown')
    if (items?.length) dialogs.open(TruthScaleDialog, { items })
  }

  function receive(
    project: string,
    { items, refused, attached, question }: ImportResult,
    earlier: readonly string[] = [],
  ): void {
    if (refused.length) {
      const text = `${refused.length === 1 ? refused[0].name : formatCount(refused.length, 'file')} could not be added`
      const details = refused.map(({ name, reason }) =>
        refused.length === 1 || reason.includes(name) ? reason : `${name}: ${reason}`,
      )
      refusalNotice = notices.show({ tone: 'danger', text, details })
    }
    if (project !== projects.id) return
    for (const { role, name, replaced, token } of attached)
      useUndoable().record(describeChange(role, name, replaced), [token])
    if (items.length) useSelection().select([...earlier, ...items])
    if (question) {
      const answer = async (groupings: readonly Grouping[]): Promise<void> =>
        receive(project, await api.answerImport(project, question.id, groupings), items)
      dialogs.open(ImportDialog, { project, question, answer })
    }
    askForTruthScale(items)
  }

  async function whileBusy(work: () => Promise<void>): Promise<void> {
    notices.dismiss(refusalNotice)
    busy.value++
    await work().finally(() => busy.value--)
  }

  function add(sources: readonly Source[] | Promise<readonly Source[]>): Promise<void> {
    return whileBusy(async () => {
      const given = await sources
      if (!given.length) return
      const project = await projects.ensureOpen()
      await useMask().finish()
      receive(project, await api.importFiles(project, given, view.item?.id))
    })
  }

  function addSample(sample: string): Promise<void> {
    return whileBusy(async () => {
      const project = await projects.ensureOpen()
      receive(project, await api.addSample(project, sample))
    })
  }

  return { busy, add, addSample, askForTruthScale }
})
