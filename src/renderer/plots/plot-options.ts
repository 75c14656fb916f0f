import uPlot from 'uplot'
import { formatCompact } from '../text/numbers'
import { seriesColour, type CurveStyle } from './curves'

const FONT = '11px "Inter Variable", system-ui, sans-serif'

/** A canvas cannot read the theme's variables, so the page works them out. */
function resolveColour(host: HTMLElement, colour: string): string {
  host.style.color = colour
  return getComputedStyle(host).color
}

/** The time before the first step counts too, unless the user has zoomed in. */
function fromZero({ data: [times] }: uPlot, low: number, high: number): uPlot.Range.MinMax {
  return [times.length < 2 || low === times[0] ? 0 : low, high || 1]
}

export function plotOptions(
  host: HTMLElement,
  styles: readonly CurveStyle[],
  { compact, logTime }: { compact: boolean; logTime: boolean },
): Omit<uPlot.Options, 'width' | 'height'> {
  const grid = { stroke: resolveColour(host, 'var(--line)'), width: 1 }
  const axis = { font: FONT, stroke: resolveColour(host, 'var(--text-muted)'), grid, ticks: { show: false }, gap: 4 }
  const timeTick = (seconds: number | null): string => (seconds === null ? '' : `${Number(seconds.toPrecision(4))} s`)
  return {
    legend: { show: false },
    padding: [8, 14, 0, 0],
    cursor: { show: !compact, y: false, drag: { x: true, y: true, uni: 24 } },
    scales: {
      x: logTime ? { time: false, distr: 3 } : { time: false, range: fromZero },
      y: { range: (_, low, high) => uPlot.rangeNum(low ?? 0, high ?? 1, 0.06, true) },
    },
    axes: [
      { ...axis, size: 22, space: 64, values: (_, ticks) => ticks.map(timeTick) },
      {
        ...axis,
        space: 26,
        size: (_, labels) => 10 + 6.5 * Math.max(3, ...(labels ?? []).map((label) => label.length)),
        values: (_, ticks) => ticks.map(formatCompact),
      },
    ],
    series: [
      {},
      ...styles.map(({ label, colour, dashed }) => ({
        label,
        stroke: resolveColour(host, seriesColour(colour)),
        width: dashed ? 1.25 : 1.75,
        dash: dashed ? [4, 3] : undefined,
        paths: uPlot.paths.stepped!({ align: 1 }),
        // The end of each run is marked, which also shows one that has a single step.
        points: {
          show: false,
          size: 6,
          fill: resolveColour(host, seriesColour(colour)),
          filter: (plot: uPlot, series: number) => {
            const last = Array.from(plot.data[series]).findLastIndex((value) => value !== null)
            return dashed || last < 0 ? null : [last]
          },
        },
      })),
    ],
  }
}
