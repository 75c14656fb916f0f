import { expect, test } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { runRestoration } from '../../../../src/vision/restoration/run-restoration'
import { scoreImage } from '../../../../src/vision/scores/image-scores'
import { Session } from '../../../../src/vision/session'
import { gaussians, range, total } from '../pictures'

const session = new Session(new Engine())
const SIDE = 192

/** Random greys at five scales, like gravel or leaves: no place is flat. */
function gravel() {
  const grids = range(5).map((octave) => Float32Array.from({ length: (SIDE + 2) ** 2 }, gaussians(10 + octave)))
  const layer = (grid, u, v) => {
    const [at, across, down] = [Math.floor(v) * (SIDE + 2) + Math.floor(u), u % 1, v % 1]
    const row = (first) => (1 - across) * grid[first] + across * grid[first + 1]
    return (1 - down) * row(at) + down * row(at + SIDE + 2)
  }
  return (x, y) => total(grids.map((grid, octave) => layer(grid, x / 2 ** (octave + 1), y / 2 ** (octave + 1))))
}

function picture(channels: number, level: (x: number, y: number) => number, sigma = 0) {
  const noise = gaussians(1)
  const data = new Uint8ClampedArray(SIDE * SIDE * channels).map((_, i) => {
    const pixel = Math.floor(i / channels)
    return level(pixel % SIDE, Math.floor(pixel / SIDE)) + 10 * (i % channels) + sigma * noise()
  })
  return { width: SIDE, height: SIDE, channels, data: new Uint8Array(data.buffer) }
}

test.each([1, 3])('white noise on texture is white, and the texture stays, in %i channels', async (channels) => {
  const texture = gravel()
  const [clean, image] = [0, 12].map((sigma) => picture(channels, (x, y) => 120 + 12 * texture(x, y), sigma))
  const { noise, restored } = await runRestoration(session, 'denoise', { image })
  expect(noise.correlated).toBe(false)
  expect(Math.abs(noise.level - 12)).toBeLessThan(1.5)
  expect(scoreImage(restored, clean).psnr - scoreImage(image, clean).psnr).toBeGreaterThan(2)
})

test('a clean picture that is textured all over is left nearly as it is, and the doubt is stated', async () => {
  const texture = gravel()
  const image = picture(3, (x, y) => 120 + (8 + x / 8) * texture(x, y))
  const { noise, restored } = await runRestoration(session, 'denoise', { image })
  expect(noise.doubtful).toBe(true)
  expect(scoreImage(restored, image).psnr).toBeGreaterThan(38)
})

test('texture as fine as a pixel is not taken for impulses', async () => {
  const speck = gaussians(5)
  const specks = Float32Array.from({ length: SIDE * SIDE }, speck)
  const image = picture(1, (x, y) => 120 + (y > SIDE / 3 ? 19 : 1) * specks[y * SIDE + x])
  const { noise, restored } = await runRestoration(session, 'denoise', { image })
  expect(noise.impulseShare).toBe(0)
  expect(scoreImage(restored, image).psnr).toBeGreaterThan(38)
})
