import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { api } from '../connection'
import { useNotices } from './notices'

interface Change {
  readonly tokens: readonly string[]
  readonly notice: number
  readonly time: number
  readonly afterUndo?: () => unknown
}

/** What was deleted or replaced in this window, to undo from its message or, latest first, with the Undo command. */
export const useUndoable = defineStore('undoable', () => {
  const notices = useNotices()
  const changes = shallowRef<readonly Change[]>([])
  const latest = computed(() => changes.value.at(-1))

  function record(text: string, tokens: readonly string[], afterUndo?: () => unknown): void {
    const action = { label: 'Undo', run: () => undo(change) }
    const change: Change = { tokens, afterUndo, time: Date.now(), notice: notices.show({ tone: 'done', text, action }) }
    changes.value = [...changes.value, change]
  }

  async function undo(change = latest.value): Promise<void> {
    if (!change) return
    changes.value = changes.value.filter((other) => other !== change)
    notices.dismiss(change.notice)
    for (const token of change.tokens) await api.undoDelete(token)
    await change.afterUndo?.()
  }

  return { latest, record, undo }
})
