import { createEngine } from '../../src/engine/node-engine'
import { readImage } from '../../src/formats/images/image'
import { relativeGap } from '../../src/vision/gap'
import { Session } from '../../src/vision/session'
import { runStereo } from '../../src/vision/stereo/run-stereo'
import type { StereoOptions } from '../../src/vision/stereo/settings'
import { mean } from '../support/measure'
import { scorerOf, type SceneSet } from './scenes'

export interface Figures {
  /** The mean for each set, by its own measure. */
  readonly errors: number[]
  /** Means over all scenes. The gap is in percent, above the floor. */
  readonly gap: number
  readonly seconds: number
}

/** Runs each variant on each scene, on all cores. With `reusing`, a variant reuses what it can of the one before. */
export async function compare(
  sets: readonly SceneSet[],
  variants: readonly StereoOptions[],
  { reusing }: { reusing: boolean },
): Promise<Figures[]> {
  const engine = createEngine()
  const session = new Session(engine)
  const runs = variants.map(() => [] as { set: SceneSet; error: number; gap: number; seconds: number }[])
  for (const set of sets)
    for (const scene of set.scenes) {
      const [left, right] = await Promise.all(scene.views.map(readImage))
      const score = await scorerOf(scene)
      for (const [i, variant] of variants.entries()) {
        if (!reusing) session.close()
        const result = await runStereo(session, { left, right }, variant)
        const gap = 100 * (relativeGap(result) ?? NaN)
        runs[i].push({ set, error: score(result.disparity)[set.measure], gap, seconds: result.seconds })
      }
    }
  engine.close()
  return runs.map((all) => ({
    errors: sets.map((set) => mean(all.filter((run) => run.set === set).map(({ error }) => error))),
    gap: mean(all.map(({ gap }) => gap)),
    seconds: mean(all.map(({ seconds }) => seconds)),
  }))
}
