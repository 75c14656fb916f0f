import type { Component } from 'vue'

export interface Choice<Value> {
  readonly value: Value
  readonly label: string
  /** Shown in place of the label, where a control has room for no more. */
  readonly icon?: Component
  readonly help?: string
  readonly disabled?: boolean
}
