// The paper's six instances, as commands.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { RunRecord } from '../../src/jobs/run-folder/record'
import { data } from './paths'

export const PAPER_INSTANCES = ['tsukuba', 'teddy', 'venus', 'cones', 'penguin', 'house']
const RESTORATIONS = ['penguin', 'house']

export function paperArguments(name: string): string[] {
  const file = (base: string): string => data('paper', name, base)
  const inputs = RESTORATIONS.includes(name)
    ? ['denoise', file('input.png'), '--mask', file('mask.png')]
    : ['stereo', file('left.png'), file('right.png')]
  return [...inputs, '--settings', file('settings.json'), '--segments', file('segments.png')]
}

export function recordIn(folder: string): RunRecord {
  return JSON.parse(readFileSync(join(folder, 'run.json'), 'utf8'))
}
