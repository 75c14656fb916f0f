import { seededRandom } from '../../src/solver/random'
import { greyImage } from '../support/scene-files'

/** Patches of many tones, which differ with the seed. `grain` is the width of the noise. */
export function photograph(seed: number, { width = 48, height = 32, grain = 0 } = {}) {
  const [random, noise] = [seededRandom(seed), seededRandom(seed + 1000)]
  const tones = greyImage(width >> 3, height >> 3, () => 40 + 175 * random())
  return greyImage(width, height, (x, y) => tones.data[(y >> 3) * tones.width + (x >> 3)] + grain * (noise() - 0.5))
}
