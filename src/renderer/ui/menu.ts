import type { Component } from 'vue'

export interface MenuAction {
  readonly label: string
  readonly icon?: Component
  /** Shown at the far end: a shortcut, or a detail. */
  readonly note?: string
  readonly danger?: boolean
  readonly run: () => unknown
}

/** Groups of actions, with a rule between them. */
export type MenuGroups = readonly (readonly MenuAction[])[]

export function when(condition: unknown, ...actions: MenuAction[]): MenuAction[] {
  return condition ? actions : []
}
