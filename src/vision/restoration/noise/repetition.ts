// Tells a repeating pattern, such as cloth or tiles, from correlated noise: a pattern is found again nearby, and noise is
// not. A shift is chosen on one patch and judged on the next, so that the search cannot flatter it.
import { seededRandom } from '../../../solver/random'
import type { Observation } from '../observation'

const SIDE = 8
/** The judging patch lies this far to the right, beyond the reach of a camera's filters. */
const APART = SIDE + 3
const LEAST_SHIFT = 4
const MOST_SHIFT = 12
const TRIED = 300
/** The flattest of those, as only they are taken to show the noise. */
const JUDGED = 60

/** The share of the flattest places' fine detail that a shift explains: about 0 for noise, and 1 for a clean pattern. */
export function repeatingShare({ width, height, colours, planes, missing }: Observation): number {
  const [across, down] = [width - APART - SIDE - 2 * MOST_SHIFT - 1, height - SIDE - 2 * MOST_SHIFT - 1]
  if (across < 1 || down < 1) return 0
  const green = (colours >> 1) * width * height
  /** Of the differences between neighbours in a patch, less those of the one `shift` away, which leaves out shading. */
  const power = (corner: number, shift: number): number => {
    let sum = 0
    for (let row = 0; row < SIDE; row++)
      for (let i = corner + row * width, end = i + SIDE; i < end; i++) {
        const own = 2 * planes[i] - planes[i + 1] - planes[i + width]
        const other = shift ? 2 * planes[i + shift] - planes[i + shift + 1] - planes[i + shift + width] : 0
        sum += (own - other) ** 2
      }
    return sum
  }
  const random = seededRandom(1)
  const corners = Array.from(
    { length: TRIED },
    () => green + (MOST_SHIFT + Math.floor(random() * down)) * width + MOST_SHIFT + Math.floor(random() * across),
  )
  const flattest = corners
    .filter((corner) => ![corner, corner + (SIDE - 1) * width + APART + SIDE].some((i) => missing[i]))
    .map((corner) => ({ corner, power: power(corner, 0) }))
    .sort((a, b) => a.power - b.power)
    .slice(0, JUDGED)

  const shares = flattest.map(({ corner }) => {
    let [best, least] = [0, Infinity]
    for (let y = -MOST_SHIFT; y <= MOST_SHIFT; y++)
      for (let x = -MOST_SHIFT; x <= MOST_SHIFT; x++) {
        const distance = Math.max(Math.abs(x), Math.abs(y)) < LEAST_SHIFT ? Infinity : power(corner, y * width + x)
        if (distance < least) [best, least] = [y * width + x, distance]
      }
    const both = power(corner + APART, 0) + power(corner + APART + best, 0)
    return both > 0 ? 1 - power(corner + APART, best) / both : 0
  })
  return shares.sort((a, b) => a - b)[shares.length >> 1] ?? 0
}
