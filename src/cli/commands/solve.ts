import type { Command } from 'commander'
import { SOLVE_SETTINGS } from '../../vision/solve-settings'
import { defineJobCommand } from '../job-command'

export function define(command: Command): void {
  command.argument('<model>', 'a model in JSON, or in the text format of Pansari and Kumar')
  defineJobCommand(command, SOLVE_SETTINGS, ([model]) => ({ kind: 'solve', inputs: { model } }))
}
