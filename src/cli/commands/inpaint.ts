import type { Command } from 'commander'
import { defineRestoration } from '../restoration-command'

export function define(command: Command): void {
  defineRestoration(
    command,
    'inpaint',
    'the pixels to fill, marked by any colour but black; without it, the transparent ones',
  )
}
