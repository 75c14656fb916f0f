import { describe, expect, it } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { Canvas } from '../../../../src/vision/restoration/canvas'
import { basisAt } from '../../../../src/vision/restoration/estimate/covariances'
import { BORDER, FirstEstimate, type Round } from '../../../../src/vision/restoration/estimate/first-estimate'
import { fillHoles } from '../../../../src/vision/restoration/holes/smooth-fill'
import { observe } from '../../../../src/vision/restoration/observation'
import { greyImage } from '../../../support/scene-files'
import { farthest, maskOf, painted, range, scene, scratches, total } from '../pictures'

const engine = new Engine()
const arena = engine.arena()

function estimateOf(image, level = 0, mask?) {
  const whole = { left: 0, top: 0, width: image.width, height: image.height }
  return new FirstEstimate(engine, arena, observe(engine, arena, image, mask), whole, {
    level,
    clipped: level,
    extremeShare: 0,
  })
}

/** Row k of the orthonormal Haar transform of `count` values. */
function haar(count, k, i) {
  const half = k & -k
  if (k === 0) return 1 / Math.sqrt(count)
  return i < k - half || i >= k + half ? 0 : (i < k ? 1 : -1) / Math.sqrt(2 * half)
}

/** Along x, along y, and across the stack, each by its matrix. */
function transform(stack: number[], isInverse: boolean, basis) {
  const across = (k, i) => basisAt(basis, k, i)
  const count = stack.length / 64
  const axes = [
    [1, 8, across],
    [8, 8, across],
    [64, count, (k, i) => haar(count, k, i)],
  ] as const
  return axes.reduce(
    (values, [stride, size, basis]) =>
      values.map((_, at) => {
        const k = Math.floor(at / stride) % size
        return total(range(size).map((i) => (isInverse ? basis(i, k) : basis(k, i)) * values[at + (i - k) * stride]))
      }),
    stack,
  )
}

/** One round of collaborative filtering of a grey tile, written from its definition. */
function plainRound(
  { columns, rows, observed, values, guide }: FirstEstimate,
  { kind, basis = 'cosine', level, step, stack }: Round,
) {
  const [sums, weights] = [0, 1].map(() => new Float64Array(observed.length))
  const pixelsOf = (corner) => range(64).map((i) => corner + (i >> 3) * columns + (i & 7))
  const corners = (side) => [...new Set(range(side).map((i) => Math.min(i * step, side - 8)))]
  const taper = (i) => 0.4 + Math.sin((Math.PI * (i + 0.5)) / 8)
  const { patches, radius, tolerance } = stack!
  for (const y of corners(rows))
    for (const x of corners(columns)) {
      const own = pixelsOf(y * columns + x)
      const near = range(rows - 7)
        .flatMap((v) => range(columns - 7).map((u) => [u, v]))
        .filter(([u, v]) => Math.max(Math.abs(u - x), Math.abs(v - y)) <= radius)
        .map(([u, v]) => pixelsOf(v * columns + u))
        .map((other) => ({ other, distance: total(own.map((p, i) => (guide[p] - guide[other[i]]) ** 2)) }))
        .filter(({ distance }) => Math.sqrt(distance / 64) / 8 < tolerance)
        .sort((a, b) => a.distance - b.distance)
      const pixels = near
        .slice(0, Math.min(patches, 2 ** Math.floor(Math.log2(near.length))))
        .flatMap(({ other }) => other)
      const [seen, pilot] = [observed, values].map((plane) =>
        transform(
          pixels.map((p) => plane[p]),
          false,
          basis,
        ),
      )
      const gains = seen.map((c, i) =>
        kind === 'cut' ? Number(Math.abs(c) > level) : pilot[i] ** 2 / (pilot[i] ** 2 + level ** 2),
      )
      const weight = 1 / Math.max(1, total(gains.map((gain) => gain ** 2)))
      transform(
        seen.map((c, i) => (i ? gains[i] * c : c)),
        true,
        basis,
      ).forEach((value, i) => {
        const share = weight * taper(i & 7) * taper((i >> 3) & 7)
        sums[pixels[i]] += share * value
        weights[pixels[i]] += share
      })
    }
  return sums.map((sum, p) => sum / weights[p])
}

describe('the first estimate', () => {
  it('filters as the definition does, across the blocks that threads share', () => {
    // A tile inside the image has no mirrored border, whose equal patches could be listed in either order.
    const tile = { left: 5, top: 8, width: 37, height: 11 }
    const first = new FirstEstimate(engine, arena, observe(engine, arena, scene({ sigma: 12 })), tile, {
      level: 12,
      clipped: 12,
      extremeShare: 0,
    })
    const rounds: Round[] = [
      { kind: 'cut', level: 30, step: 4, stack: { patches: 8, radius: 4, tolerance: 25 } },
      { kind: 'cut', basis: 'haar', level: 30.1, step: 4, stack: { patches: 8, radius: 4, tolerance: 25 } },
      { kind: 'wiener', level: 12, step: 3, stack: { patches: 4, radius: 3, tolerance: 9 } },
    ]
    for (const round of rounds) {
      const wanted = plainRound(first, round)
      first.improve(round)
      expect(farthest(first.values, wanted)).toBeLessThan(0.01)
    }
  })

  it('turns colour by a rotation, and mirrors the border', () => {
    const image = scene({ channels: 3, sigma: 20, width: 5, height: 3 })
    const { values, columns, rows } = estimateOf(image)
    const [r, g, b] = image.data
    const wanted = [(r + g + b) / Math.sqrt(3), (r - b) / Math.sqrt(2), (r - 2 * g + b) / Math.sqrt(6)]
    for (const at of [BORDER, BORDER - 1])
      expect(
        farthest(
          range(3).map((plane) => values[(plane * rows + at) * columns + at]),
          wanted,
        ),
      ).toBeLessThan(1e-4)
  })

  it.each([
    [1, 255],
    [2, 65535],
    [3, 4095],
    [4, 65535],
  ])('is painted back to the very samples that it was cut from: %i channels, white at %i', (channels, white) => {
    const image = scene({ channels, white, sigma: 30 })
    const { observation, tile, values } = estimateOf(image)
    const blank = painted(
      image,
      maskOf(image, () => true),
      0,
    )
    const canvas = new Canvas(engine, arena, { image: blank }, observation, false)
    canvas.paintTile({ ...tile, core: tile }, values)
    expect(canvas.snapshot()).toEqual(image)
  })

  it('undoes the bias of noise that was clipped at black', () => {
    const [clean, noisy] = [scene(), scene({ sigma: 25 })]
    const data = noisy.data.map((value, p) => Math.max(0, 10 + value - clean.data[p]))
    const first = estimateOf({ ...noisy, data }, 25)
    for (let turn = 0; turn < 3; turn++) first.sketch()
    expect(total([...data]) / data.length).toBeGreaterThan(15)
    expect(Math.abs(total([...first.values]) / first.values.length - 10)).toBeLessThan(2)
  })
})

describe('filling holes', () => {
  it('continues a slope, and leaves the rest', () => {
    const slope = greyImage(61, 45, (x, y) => 10 + 2 * x + y)
    const mask = maskOf(slope, (x, y) => Math.hypot(x - 30, y - 20) < 9)
    const observation = observe(engine, arena, painted(slope, mask, 255), mask)
    fillHoles(engine, observation)
    expect(farthest(observation.planes, slope.data)).toBeLessThan(2)
    expect(observation.planes.every((value, p) => mask.data[p] || value === slope.data[p])).toBe(true)
  })

  it('spreads a single known pixel over the image', () => {
    const image = scene({ channels: 3 })
    const observation = observe(
      engine,
      arena,
      image,
      maskOf(image, (x, y) => x + y > 0),
    )
    fillHoles(engine, observation)
    expect(
      farthest(
        observation.planes,
        observation.planes.map((_, i) => image.data[Math.floor(i / (64 * 56))]),
      ),
    ).toBeLessThan(0.01)
  })

  it('takes the depth from the known pixels alone', () => {
    const image = scene({ white: 4095 })
    expect(observe(engine, arena, painted(image, scratches(image), 65535), scratches(image)).white).toBe(4095)
  })
})
