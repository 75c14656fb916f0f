// Pairs and cliques. Their weights fall with the squared difference d as 1 / (1 + d / scale).
import { LINK_BYTES } from './links'
import { at } from '../../kernels/memory'
import { BORDER, bordered } from '../../tiles/kernels/tile'

/** Colour is smoother than brightness, and its edges mostly lie on those of brightness. */
const COLOUR_GAIN: f64 = 2
const LIGHT_EDGE_SHARE: f32 = 0.5

/** The weights to the right and down for row `task`. With `gaps`, two pixels without a gap are not joined. */
export function gridWeights(
  task: i32,
  _thread: i32,
  estimate: usize,
  gaps: usize,
  width: i32,
  height: i32,
  weight: f64,
  scale: f32,
  right: usize,
  down: usize,
): void {
  const columns = width + 2 * BORDER
  const y = task % height
  const row = bordered(y, width, height)
  const plane = estimate + 4 * (bordered(task, width, height) - row)
  const lightShare: f32 = task < height ? 0 : LIGHT_EDGE_SHARE
  if (task >= height) weight *= COLOUR_GAIN
  for (let x = 0; x < width; x++)
    for (let side = 0; side < 2; side++) {
      const other = row + x + (side ? columns : 1)
      const isInside = side ? y + 1 < height : x + 1 < width
      const isJoined = isInside && (!gaps || (load<u8>(gaps + row + x) | load<u8>(gaps + other)) != 0)
      const own = at(plane, row + x) - at(plane, other)
      const light = at(estimate, row + x) - at(estimate, other)
      const share = scale / (scale + own * own + lightShare * light * light)
      store<f64>((side ? down : right) + 8 * (task * width + x), isJoined ? weight * <f64>share : 0)
    }
}

// @inline
function linksTo(list: usize, count: i32, pixel: i32): bool {
  let found = 0
  for (let i = 0; i < count; i++) found |= <i32>(load<i32>(list + i * LINK_BYTES) == pixel)
  return found != 0
}

/**
 * A pair in each of the `colours` for each link, one of double weight where two pixels choose each
 * other. Returns how many; without `first`, it only counts.
 */
export function linkPairs(
  links: usize,
  count: i32,
  pixels: i32,
  colours: i32,
  weight: f64,
  scale: f32,
  first: usize,
  second: usize,
  weights: usize,
): i32 {
  let pairs = 0
  for (let pixel = 0; pixel < pixels; pixel++)
    for (let i = 0; i < count; i++) {
      const link = links + (<usize>pixel * count + i) * LINK_BYTES
      const other = load<i32>(link)
      if (other < 0) break
      const isMutual = linksTo(links + <usize>other * count * LINK_BYTES, count, pixel)
      if (isMutual && other < pixel) continue
      if (first) {
        store<i32>(first + 4 * pairs, pixel)
        store<i32>(second + 4 * pairs, other)
        store<f64>(weights + 8 * pairs, (isMutual ? 2 * weight : weight) / <f64>(1 + load<f32>(link, 4) / scale))
      }
      pairs++
    }
  for (let i = pairs; first && i < colours * pairs; i++) {
    store<i32>(first + 4 * i, load<i32>(first + 4 * (i - pairs)) + pixels)
    store<i32>(second + 4 * i, load<i32>(second + 4 * (i - pairs)) + pixels)
    store<f64>(weights + 8 * i, load<f64>(weights + 8 * (i - pairs)))
  }
  return colours * pairs
}

/**
 * A clique in the first plane for each pixel that has all its links: itself and those, weighted by the worst of them.
 * Returns how many; without `members`, it only counts.
 */
export function linkCliques(
  links: usize,
  count: i32,
  pixels: i32,
  weight: f64,
  scale: f32,
  starts: usize,
  members: usize,
  weights: usize,
): i32 {
  let cliques = 0
  for (let pixel = 0; pixel < pixels; pixel++) {
    const list = links + <usize>pixel * count * LINK_BYTES
    const last = list + (count - 1) * LINK_BYTES
    if (load<i32>(last) < 0) continue
    if (members) {
      const to = members + 4 * <usize>cliques * (count + 1)
      store<i32>(to, pixel)
      for (let i = 0; i < count; i++) store<i32>(to + 4 * i, load<i32>(list + i * LINK_BYTES), 4)
      store<i32>(starts + 4 * cliques, (cliques + 1) * (count + 1), 4)
      store<f64>(weights + 8 * cliques, weight / <f64>(1 + load<f32>(last, 4) / scale))
    }
    cliques++
  }
  return cliques
}
