import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readDisparity } from '../../src/formats/images/disparity'
import { measureCommand } from '../support/measure'
import { scorerOf, type Errors, type Scene } from './scenes'

export interface Result extends Errors {
  readonly commandSeconds: number
  /** Without start-up and files. */
  readonly seconds: number
  /** In percent, above the floor. NaN for the first release, which has no floor. */
  readonly gap: number
}

/** A whole command on one thread, given only the two views. */
export async function runCommand(cli: string, scene: Scene, preset: string, out: string): Promise<Result> {
  const flags = ['--preset', preset, '--threads', '1', '--out', out, '--force']
  const commandSeconds = measureCommand(['stereo', ...scene.views, ...flags], cli).seconds
  const { seconds, energy, lowerBound, floor } = JSON.parse(readFileSync(join(out, 'run.json'), 'utf8'))
  const errors = (await scorerOf(scene))(await readDisparity(join(out, 'disparity.pfm')))
  return { ...errors, commandSeconds, seconds, gap: (100 * (energy.total - lowerBound)) / (lowerBound - floor) }
}
