import type { Command } from 'commander'
import { defineRestoration } from '../restoration-command'

export function define(command: Command): void {
  defineRestoration(command, 'denoise', 'pixels to fill as well, marked by any colour but black')
}
