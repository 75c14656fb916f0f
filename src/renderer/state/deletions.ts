import { defineStore } from 'pinia'
import { api } from '../connection'
import { useNotices } from './notices'

interface Deletion {
  readonly token: string
  readonly notice: number
  readonly afterUndo?: () => unknown
}

/** What was deleted in this window, to undo from its message or, latest first, with the Undo command. */
export const useDeletions = defineStore('deletions', () => {
  const notices = useNotices()
  let deletions: Deletion[] = []

  function record(what: string, token: string, afterUndo?: () => unknown): void {
    const action = { label: 'Undo', run: () => undo(deletion) }
    const deletion: Deletion = {
      token,
      afterUndo,
      notice: notices.show({ tone: 'done', text: `Deleted ${what}`, action }),
    }
    deletions.push(deletion)
  }

  async function undo(deletion = deletions.at(-1)): Promise<void> {
    if (!deletion) return
    deletions = deletions.filter((other) => other !== deletion)
    notices.dismiss(deletion.notice)
    await api.undoDelete(deletion.token)
    await deletion.afterUndo?.()
  }

  return { record, undo }
})
