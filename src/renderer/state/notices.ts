import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { connection } from '../connection'
import { asSentence } from '../text/sentence'

interface Notice {
  readonly tone: 'done' | 'warning' | 'danger'
  readonly text: string
  readonly details?: readonly string[]
  readonly action?: { readonly label: string; readonly run: () => unknown }
}

const MOST_SHOWN = 4

export function messageOf(error: unknown): string {
  return asSentence(error instanceof Error ? error.message : String(error))
}

/** Short messages over the window. */
export const useNotices = defineStore('notices', () => {
  const shown = shallowRef<readonly (Notice & { readonly id: number })[]>([])
  let lastId = 0

  function show(notice: Notice): number {
    const others = shown.value.filter(({ text }) => text !== notice.text)
    shown.value = [...others, { ...notice, id: ++lastId }].slice(-MOST_SHOWN)
    return lastId
  }

  function dismiss(id: number): void {
    shown.value = shown.value.filter((notice) => notice.id !== id)
  }

  function report(error: unknown): void {
    console.error(error)
    show({ tone: 'danger', text: messageOf(error) })
  }

  connection.on('notice', (text) => show({ tone: 'danger', text }))
  return { shown, show, dismiss, report }
})
