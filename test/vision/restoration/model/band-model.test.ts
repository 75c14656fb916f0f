import { describe, expect, it } from 'vitest'
import { Engine } from '../../../../src/engine/engine'
import { BandModel } from '../../../../src/vision/restoration/model/band-model'
import { copyModelInputs } from '../../../../src/vision/restoration/model/model-inputs'
import { BORDER, FirstEstimate } from '../../../../src/vision/restoration/estimate/first-estimate'
import { findLinks } from '../../../../src/vision/restoration/model/links'
import { fillHoles } from '../../../../src/vision/restoration/holes/smooth-fill'
import { observe } from '../../../../src/vision/restoration/observation'
import { recipeFor } from '../../../../src/vision/restoration/recipes'
import { DENOISE_SETTINGS } from '../../../../src/vision/restoration/settings'
import { resolveSettings } from '../../../../src/vision/settings/resolve'
import { farthest, maskOf, range, scene, total } from '../pictures'

const engine = new Engine()
const arena = engine.arena()
const [WIDTH, HEIGHT] = [21, 14]
const PIXELS = WIDTH * HEIGHT
const settings = resolveSettings(DENOISE_SETTINGS, { weight: 10, cliqueWeight: 2, m: 2, truncation: 9 })
const place = (pixel) => [pixel % WIDTH, Math.floor(pixel / WIDTH)]

describe.each([
  ['denoising', 15],
  ['inpainting', 0],
])('the model for %s, beside its definition', async (_, level) => {
  const image = scene({ channels: 3, sigma: 15 })
  const mask = maskOf(image, (x, y) => x >= 14 && x < 17 && y > 10)
  const observation = observe(engine, arena, image, mask)
  fillHoles(engine, observation)
  const tile = { left: 6, top: 7, width: WIDTH, height: HEIGHT }
  const grain = { level, clipped: level, extremeShare: 0 }
  const first = new FirstEstimate(engine, arena, observation, tile, grain)
  first.sketch()
  const modelInputs = copyModelInputs(arena, first)
  const recipe = recipeFor(
    'best',
    { scales: [grain], light: level, colour: level, excess: 1, isCorrelated: false, share: 1 },
    'holes',
  )
  const stepAt = (variable) => (variable < PIXELS ? recipe.step.light : recipe.step.colour)
  const links = (await findLinks(engine, arena, modelInputs, recipe.links!, async () => false))!
  const band = new BandModel(engine, arena, modelInputs, links, recipe, settings)
  const { model } = band

  const at = (planes, variable, dx = 0, dy = 0) => {
    const [x, y] = place(variable % PIXELS)
    return planes[(Math.floor(variable / PIXELS) * first.rows + y + dy + BORDER) * first.columns + x + dx + BORDER]
  }
  const isGap = (variable, dx = 0, dy = 0) => at(modelInputs.gaps, variable % PIXELS, dx, dy) > 0
  const isFixed = (variable) => !level && !isGap(variable)
  const weightOf = ({ weight, tolerance }, squared) => (10 * weight) / (1 + squared / tolerance ** 2)

  const { count, radius, blur, faith } = recipe.links!
  const reach = Math.round(1.5 * blur)
  const window = range(2 * reach + 1).flatMap((dy, _, all) => all.map((dx) => [dx - reach, dy - reach]))
  const plainLinks = range(PIXELS).map((pixel) => {
    if (isFixed(pixel)) return []
    const weights = window.map(
      ([dx, dy]) => Math.exp(-(dx * dx + dy * dy) / 2 / blur ** 2) * (!level && isGap(pixel, dx, dy) ? faith : 1),
    )
    const squares = (other) =>
      window.map((step, i) => weights[i] * (at(first.values, pixel, ...step) - at(first.values, other, ...step)) ** 2)
    return range(PIXELS)
      .filter((other) => other !== pixel && (level || isFixed(other)))
      .filter((other) => place(other).every((value, axis) => Math.abs(value - place(pixel)[axis]) <= radius))
      .map((other) => ({ other, distance: total(squares(other)) / total(weights) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, count)
  })

  it('costs the squared distances from the observation and from the estimate', () => {
    const wanted = range(3 * PIXELS).flatMap((variable) => {
      const trust = variable < PIXELS ? recipe.trust.light : recipe.trust.colour
      return range(16).map((label) => {
        if (isFixed(variable)) return label === 8 ? 0 : 65535
        const value = (model.origins[variable] + label - 8) * stepAt(variable) - (variable < PIXELS ? 0 : 209)
        const [seen, guess] = [first.observed, first.values].map(
          (planes) => (at(planes, variable) - value) / stepAt(variable),
        )
        const capped = Math.min(Math.max(seen + label - 8, -55), 55) - (label - 8)
        return 16 * ((isGap(variable) ? 0 : trust) * capped ** 2 + (1 - trust) * guess ** 2)
      })
    })
    expect(farthest(model.unary.values, wanted)).toBeLessThan(0.6)
  })

  it('weighs neighbours by how alike they are in the estimate', () => {
    for (const [weights, dx, dy] of [
      [model.grid!.right, 1, 0],
      [model.grid!.down, 0, 1],
    ] as const) {
      const wanted = range(3 * PIXELS).map((variable) => {
        const [x, y] = place(variable % PIXELS)
        if (x + dx === WIDTH || y + dy === HEIGHT || (isFixed(variable) && !isGap(variable, dx, dy))) return 0
        const squared = (v) => (at(first.values, v) - at(first.values, v, dx, dy)) ** 2
        if (variable < PIXELS) return weightOf(recipe.grid, squared(variable))
        return 2 * weightOf(recipe.grid, squared(variable) + squared(variable % PIXELS) / 2)
      })
      expect(farthest(weights, wanted)).toBeLessThan(1e-3)
    }
  })

  it('joins each pixel to those with the most similar surroundings', () => {
    if (level) {
      const { members, weight, m, truncation } = model.cliques!
      expect([...members]).toEqual(plainLinks.flatMap((list, pixel) => [pixel, ...list.map(({ other }) => other)]))
      expect(
        farthest(
          weight,
          plainLinks.map((list) => 2 * weightOf(recipe.cliques!, list.at(-1)!.distance)),
        ),
      ).toBeLessThan(0.01)
      expect([m[0], truncation[0], model.pairs]).toEqual([2, 9, undefined])
      return
    }
    const pairs = range(3).flatMap((plane) =>
      plainLinks.flatMap((list, pixel) => list.map((link) => ({ plane, pixel, ...link }))),
    )
    expect([...model.pairs!.first]).toEqual(pairs.map(({ plane, pixel }) => plane * PIXELS + pixel))
    expect([...model.pairs!.second]).toEqual(pairs.map(({ plane, other }) => plane * PIXELS + other))
    expect(
      farthest(
        model.pairs!.weight,
        pairs.map(({ distance }) => weightOf(recipe.pairs!, distance)),
      ),
    ).toBeLessThan(0.01)
  })

  it('shows the estimate for the middle label, and for another its position, a quarter step nearer', () => {
    const labeling = new Uint16Array(3 * PIXELS).map((_, variable) => variable % 16)
    const planes = band.planesOf(labeling)
    const wanted = Array.from(labeling, (label, variable) => {
      const position = model.origins[variable] + label - 8 - Math.sign(label - 8) / 4
      return label === 8 ? at(first.values, variable) : position * stepAt(variable) - (variable < PIXELS ? 0 : 209)
    })
    expect(
      farthest(
        range(3 * PIXELS).map((variable) => at(planes, variable)),
        wanted,
      ),
    ).toBeLessThan(1e-3)
  })
})
