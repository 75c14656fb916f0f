import { defineStore } from 'pinia'
import { shallowRef, type Component } from 'vue'

interface OpenDialog {
  readonly id: number
  readonly component: Component
  readonly props: object
}

/** Dialogs wait their turn, so that one drop can raise several questions. */
export const useDialogs = defineStore('dialogs', () => {
  const waiting = shallowRef<readonly OpenDialog[]>([])
  let lastId = 0

  function open<Props extends object>(component: Component & (new () => { $props: Props }), props: Props): void {
    waiting.value = [...waiting.value, { id: ++lastId, component, props }]
  }

  function close(id: number): void {
    waiting.value = waiting.value.filter((dialog) => dialog.id !== id)
  }

  return { waiting, open, close }
})
