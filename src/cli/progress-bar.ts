import { describeTimeLeft } from '../jobs/time-left'

const BAR_CELLS = 24
const LOG_INTERVAL_MS = 5000
const ERASE_LINE = '\r\x1b[K'

type Output = Pick<NodeJS.WriteStream, 'write'> & { isTTY?: boolean; columns?: number }

/** Progress on stderr: a bar in a terminal, and in a file a line every few seconds. */
export class ProgressBar {
  private lastLine = performance.now()
  private visible = false

  constructor(private readonly output: Output = process.stderr) {}

  show(fraction: number, text: string, secondsLeft?: number): void {
    const share = Math.min(1, Math.max(0, fraction))
    const left = secondsLeft === undefined ? '' : `${describeTimeLeft(secondsLeft)}, `
    const words = `${String(Math.floor(100 * share)).padStart(3)}%  ${left}${text}`
    if (this.output.isTTY && process.env.TERM !== 'dumb') {
      const bar = '█'.repeat(Math.round(share * BAR_CELLS)).padEnd(BAR_CELLS, '░')
      // A line that wraps could not be erased.
      this.output.write(ERASE_LINE + `${bar} ${words}`.slice(0, (this.output.columns || 80) - 1))
      this.visible = true
    } else if (performance.now() - this.lastLine >= LOG_INTERVAL_MS) {
      this.output.write(`${words}\n`)
      this.lastLine = performance.now()
    }
  }

  clear(): void {
    if (this.visible) this.output.write(ERASE_LINE)
    this.visible = false
  }
}
