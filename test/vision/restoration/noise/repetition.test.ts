import { expect, test } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { seededRandom } from '../../../../src/solver/random'
import { runRestoration } from '../../../../src/vision/restoration/run-restoration'
import { scoreImage } from '../../../../src/vision/scores/image-scores'
import { Session } from '../../../../src/vision/session'
import { greyImage } from '../../../support/scene-files'

const session = new Session(new Engine())
/** Uniform noise of this width has a deviation of 11.5. */
const SPREAD = 40

/** Squares of two pixels in random greys, which repeat after `period` squares. */
function textured(period: number) {
  const random = seededRandom(3)
  const greys = Array.from({ length: period * period }, () => 90 + 70 * random())
  const level = (x, y) => greys[((x >> 1) % period) + period * ((y >> 1) % period)]
  return {
    clean: greyImage(150, 120, level),
    image: greyImage(150, 120, (x, y) => level(x, y) + SPREAD * (random() - 0.5)),
  }
}

test('a pattern that covers the picture is not taken for correlated noise', async () => {
  const { clean, image } = textured(6)
  const { noise, restored } = await runRestoration(session, 'denoise', { image })
  expect(noise.correlated).toBe(false)
  expect(Math.abs(noise.level - 11.5)).toBeLessThan(1.5)
  expect(scoreImage(restored, clean).psnr - scoreImage(image, clean).psnr).toBeGreaterThan(5)
})

test('a given level that the highest frequencies hold is white noise, whatever the texture', async () => {
  const { noise } = await runRestoration(session, 'denoise', { image: textured(80).image }, { noise: 11.5 })
  expect(noise).toMatchObject({ level: 11.5, correlated: false })
})
