import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { data, shared } from '../support/paths'

export interface Scene {
  readonly name: string
  readonly folder: string
  readonly views: readonly [string, string]
  readonly disparities: number
  readonly isKitti: boolean
}

export function readScenes(): Scene[] {
  return readdirSync(data('stereo')).map((name) => {
    const folder = data('stereo', name)
    const { disparities, dataset } = JSON.parse(readFileSync(join(folder, 'scene.json'), 'utf8'))
    const views = [join(folder, 'left.png'), join(folder, 'right.png')] as const
    return { name, folder, views, disparities, isKitti: dataset.startsWith('KITTI') }
  })
}

/** The percentage of the non-occluded pixels that are more than `threshold` off, by the reference judge. */
export function judgeBad({ folder }: Scene, disparityFile: string, threshold: number): number {
  const args = [shared('judge/judge'), 'bad', folder, disparityFile, String(threshold)]
  return Number(execFileSync(process.execPath, args, { encoding: 'utf8' }))
}
