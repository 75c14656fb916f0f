import type { SolverName } from '../../solver/solution'
import { methodName, type Method } from '../study'
import { markup, type Markup } from './markup'
import { standings, type MethodSummary, type ProblemSummary } from './summary'

const [WIDTH, HEIGHT] = [360, 230]
const AREA = { left: 58, right: WIDTH - 14, top: 12, bottom: HEIGHT - 38 }
const TITLE_HEIGHT = 24
const LEGEND = { width: 180, height: 20 }
const FIGURE_COLUMNS = 3
const FONT = markup`font-family="system-ui, sans-serif" font-size="11" fill="#57606a"`

const SOLVER_COLOURS: Record<SolverName, string> = {
  auto: '#e8590c',
  'range-expansion': '#1c7ed6',
  'alpha-expansion': '#868e96',
  parsimonious: '#d6336c',
  cooccurrence: '#212529',
}
const INTERVAL_COLOURS = [
  '#74c0fc',
  '#1c7ed6',
  '#0ca678',
  '#7048e8',
  '#94d82d',
  '#0b7285',
  '#fab005',
  '#cc5de8',
  '#8d6e63',
]

export type ColourOf = (method: Method) => string

/** A method has one colour in all the plots of a study. */
export function colours(problems: readonly ProblemSummary[]): ColourOf {
  const intervals = standings(problems).flatMap(({ method }) => method.interval ?? [])
  return ({ solver, interval }) =>
    interval === undefined
      ? SOLVER_COLOURS[solver]
      : INTERVAL_COLOURS[intervals.indexOf(interval) % INTERVAL_COLOURS.length]
}

function roundTicks(low: number, high: number): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 7))
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= (high - low) / 7)!
  const first = Math.ceil(low / step)
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step)
}

/** Between two powers of ten, given by their exponents. */
function timeTicks(earliest: number, latest: number): number[] {
  const factors = latest - earliest > 2.5 ? [1] : [1, 2, 5]
  return Array.from({ length: Math.floor(latest) - earliest + 1 }, (_, i) => earliest + i)
    .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
    .filter((seconds) => Math.log10(seconds) <= latest)
}

/** The range shows where the methods end. Their first labelings are often far above it. */
function energyRange(methods: readonly MethodSummary[]): [number, number] {
  const energies = methods.map(({ energy }) => energy)
  const least = Math.min(...energies)
  const spread = Math.max(Math.max(...energies) - least, 0.01 * Math.abs(least)) || 1
  return [least - 0.12 * spread, least + 1.2 * spread]
}

/** Energy against time, with a dot where each method ended: hollow if the time limit stopped it. */
function panel({ methods }: ProblemSummary, colourOf: ColourOf): Markup {
  const { left, right, top, bottom } = AREA
  const [low, high] = energyRange(methods)
  const decade = (seconds: number): number => Math.log10(Math.max(seconds, 1e-3))
  const entries = methods.map(({ curve }) => curve.find(([, energy]) => energy <= high)![0])
  const earliest = Math.floor(Math.min(...entries.map(decade)))
  const latest = Math.max(earliest + 1, ...methods.map(({ seconds }) => decade(seconds))) + 0.1
  const x = (seconds: number): string =>
    (left + ((decade(seconds) - earliest) / (latest - earliest)) * (right - left)).toFixed(1)
  const y = (energy: number): string =>
    Math.max(top - 10, bottom - ((energy - low) / (high - low)) * (bottom - top)).toFixed(1)
  const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 5 })
  const line = ({ method, curve }: MethodSummary): Markup => {
    const steps = curve.map(([seconds, energy], i) => `${i ? 'H' : 'M'}${x(seconds)}${i ? 'V' : ' '}${y(energy)}`)
    return markup`<path d="${steps.join('')}" stroke="${colourOf(method)}" stroke-width="${method.solver === 'auto' ? 2.4 : 1.5}"/>`
  }
  const dot = ({ method, seconds, energy, limited }: MethodSummary): Markup =>
    markup`<circle cx="${x(seconds)}" cy="${y(energy)}" r="3.5" stroke="${colourOf(method)}" stroke-width="1.6"
      fill="${limited ? '#fff' : colourOf(method)}"><title>${methodName(method)}</title></circle>`
  const [width, height] = [right - left, bottom - top]
  return markup`
${roundTicks(low, high).map(
  (energy) => markup`<path d="M${left} ${y(energy)}H${right}" stroke="#eaeef2"/>
<text x="${left - 6}" y="${y(energy)}" dy="4" text-anchor="end">${compact.format(energy)}</text>`,
)}
${timeTicks(earliest, latest).map(
  (seconds) => markup`<path d="M${x(seconds)} ${top}V${bottom}" stroke="#eaeef2"/>
<text x="${x(seconds)}" y="${bottom + 15}" text-anchor="middle">${seconds}</text>`,
)}
<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="#afb8c1"/>
<text x="${left + width / 2}" y="${HEIGHT - 6}" text-anchor="middle">seconds</text>
<text transform="translate(10 ${top + height / 2}) rotate(-90)" text-anchor="middle">energy</text>
<svg x="${left}" y="${top}" width="${width}" height="${height}" viewBox="${left} ${top} ${width} ${height}"
  fill="none" stroke-linejoin="round">${methods.toReversed().map(line)}</svg>
${methods.toReversed().map(dot)}`
}

/** One problem's plot, for a page that has the legend. */
export function plot(problem: ProblemSummary, colourOf: ColourOf): Markup {
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="Energy against time" ${FONT}>${panel(problem, colourOf)}</svg>`
}

/** The plots of one section with their legend, as an SVG file. */
export function figure(problems: readonly ProblemSummary[], colourOf: ColourOf): Markup {
  const columns = Math.min(problems.length, FIGURE_COLUMNS)
  const [width, rowHeight] = [columns * WIDTH, HEIGHT + TITLE_HEIGHT]
  const legendTop = Math.ceil(problems.length / columns) * rowHeight + 8
  const methods = standings(problems).map(({ method }) => method)
  const perRow = Math.floor(width / LEGEND.width)
  const height = legendTop + Math.ceil(methods.length / perRow) * LEGEND.height + 6
  const panels = problems.map(
    (
      summary,
      i,
    ) => markup`<g transform="translate(${(i % columns) * WIDTH} ${Math.floor(i / columns) * rowHeight + TITLE_HEIGHT})">
<text x="${AREA.left}" font-size="13" font-weight="600" fill="#1f2328">${summary.problem.section}, ${summary.problem.title}</text>
${panel(summary, colourOf)}</g>`,
  )
  const legend = methods.map(
    (
      method,
      i,
    ) => markup`<g transform="translate(${(i % perRow) * LEGEND.width + 14} ${legendTop + Math.floor(i / perRow) * LEGEND.height})">
<path d="M0 8H18" stroke="${colourOf(method)}" stroke-width="3"/><text x="24" y="12">${methodName(method)}</text></g>`,
  )
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" ${FONT}>
<rect width="100%" height="100%" fill="#fff"/>${panels}${legend}</svg>
`
}
