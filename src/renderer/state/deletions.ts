import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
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
  const deletions = shallowRef<readonly Deletion[]>([])
  const canUndo = computed(() => deletions.value.length > 0)

  function record(what: string, token: string, afterUndo?: () => unknown): void {
    const action = { label: 'Undo', run: () => undo(deletion) }
    const deletion: Deletion = {
      token,
      afterUndo,
      notice: notices.show({ tone: 'done', text: `Deleted ${what}`, action }),
    }
    deletions.value = [...deletions.value, deletion]
  }

  async function undo(deletion = deletions.value.at(-1)): Promise<void> {
    if (!deletion) return
    deletions.value = deletions.value.filter((other) => other !== deletion)
    notices.dismiss(deletion.notice)
    await api.undoDelete(deletion.token)
    await deletion.afterUndo?.()
  }

  return { canUndo, record, undo }
})
