import type { Command } from 'commander'
import { RESTORATION_SETTINGS, type RestorationTask } from '../vision/restoration/settings'
import { defineJobCommand } from './job-command'
import { segmentsOption } from './shared-options'

export function defineRestoration(command: Command, kind: RestorationTask, maskHelp: string): void {
  command
    .argument('<image>', 'grey or colour: 8 or 16 bits, signed or float')
    .option('--mask <file>', maskHelp)
    .addOption(segmentsOption())
    .option('--truth <file>', 'the clean image, to score the result')
  defineJobCommand(command, RESTORATION_SETTINGS[kind], ([image], { mask, segments, truth }) => ({
    kind,
    inputs: { image, mask, segments, truth },
  }))
}
