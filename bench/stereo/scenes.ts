import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { readDisparity } from '../../src/formats/images/disparity'
import { readNonOccluded } from '../../src/formats/images/mask'
import { scoreDisparity } from '../../src/vision/scores/disparity-scores'
import type { FloatMap } from '../../src/vision/types'
import { data, skipWithoutData } from '../support/paths'

export type Measure = 'bad05' | 'bad1' | 'bad2'
export type Errors = Record<Measure, number>

export interface Scene {
  readonly name: string
  readonly folder: string
  readonly views: readonly [string, string]
}

/** Scenes that are scored together. */
export interface SceneSet {
  readonly title: string
  readonly measure: Measure
  readonly scenes: readonly Scene[]
}

function scenesIn(set: string): Scene[] {
  return readdirSync(data(set)).map((name) => {
    const folder = data(set, name)
    return { name, folder, views: [join(folder, 'left.png'), join(folder, 'right.png')] }
  })
}

export function readSets(): Record<'ten' | 'blank' | 'eth3d' | 'boards' | 'kitti', SceneSet> {
  skipWithoutData('stereo', 'blank', 'eth3d', 'boards')
  const isKitti = ({ name }: Scene): boolean => name.startsWith('kitti')
  return {
    ten: { title: 'Middlebury, ten', measure: 'bad1', scenes: scenesIn('stereo').filter((scene) => !isKitti(scene)) },
    blank: { title: 'Middlebury, three blank', measure: 'bad1', scenes: scenesIn('blank') },
    eth3d: { title: 'ETH3D, ten', measure: 'bad1', scenes: scenesIn('eth3d') },
    boards: { title: 'chessboards, two', measure: 'bad2', scenes: scenesIn('boards') },
    kitti: { title: 'KITTI, one', measure: 'bad2', scenes: scenesIn('stereo').filter(isKitti) },
  }
}

/** Scores maps of the scene, in percent of its non-occluded pixels. */
export async function scorerOf({ folder }: Scene): Promise<(disparity: FloatMap) => Errors> {
  const truth = await readDisparity(join(folder, 'truth.pfm'))
  const scored = await readNonOccluded(join(folder, 'nonocc.png'))
  return (disparity) => scoreDisparity(disparity, truth, scored).nonOccluded
}
