import type { Engine } from '../../../engine/engine'
import type { Image } from '../../types'
import { matchFeatures } from './hand-held/feature-matches'
import { detectFeatures, GLANCE, type Features } from './hand-held/features'

const LEAST_MATCHES = 10
/** In the pixels of the searched pictures. */
const LEAST_MOTION = 0.3

/** What `compareScenes` needs of a picture: about 200 kB, in plain memory. */
export function sceneFeatures(engine: Engine, image: Image): Features {
  const arena = engine.arena()
  try {
    const features = detectFeatures(engine, arena, image, GLANCE)(0)
    return { ...features, descriptors: new Int16Array(features.descriptors) }
  } finally {
    arena.release()
  }
}

/** `still` is one scene in which nothing moved, as in a burst from a tripod or two copies of a picture. */
export function compareScenes(engine: Engine, a: Features, b: Features): 'unrelated' | 'still' | 'moved' {
  const matches = matchFeatures(engine, a, b, 0)
  if (matches.length < LEAST_MATCHES) return 'unrelated'
  const ratio = a.width / b.width
  const [across, down] = (['x', 'y'] as const).map((axis) =>
    matches.map(({ left, right }) => left[axis] + 0.5 - ratio * (right[axis] + 0.5)),
  )
  // Noise moves each keypoint a little, but not most of them the same way.
  const leans = (motions: number[]): boolean =>
    [1, -1].some((sign) => motions.filter((by) => sign * by > LEAST_MOTION * a.span).length > matches.length / 3)
  return leans(across) || leans(down) ? 'moved' : 'still'
}

/** Whether two pictures show one scene from two places, and so may be a pair. */
export function showOneScene(engine: Engine, a: Features, b: Features): boolean {
  return compareScenes(engine, a, b) === 'moved'
}
