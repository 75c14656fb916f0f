// The longest task on the window's thread while a 2-megapixel stereo run streams in and the view is panned.
import { join } from 'node:path'
import type { Browser, Page } from 'playwright-core'
import sharp from 'sharp'
import { startServer } from '../src/server/server'
import { findChromium, launchChromium, NO_CHROMIUM } from '../test/window/chromium'
import { controlsOf, ENDED } from '../test/window/controls'
import { buildFolder, root, scratchFolder } from './support/paths'
import { printTable, printTarget } from './support/report'

const LIMIT_MILLISECONDS = 100
const [WIDTH, HEIGHT] = [1664, 1248]

interface TraceEvent {
  readonly name: string
  readonly pid: number
  readonly tid: number
  /** Microseconds by the clock, and on the processor. */
  readonly dur?: number
  readonly tdur?: number
}

/** Each picture that reaches the screen leaves a mark in the trace, which also tells the window's thread from others. */
const MARK_PICTURES = `{
  const { prototype } = ImageBitmapRenderingContext
  const transfer = prototype.transferFromImageBitmap
  prototype.transferFromImageBitmap = function (bitmap) {
    performance.mark('picture')
    transfer.call(this, bitmap)
  }
}`

async function enlargedSample(folder: string, name: string): Promise<string> {
  const path = join(folder, name)
  await sharp(join(root, 'resources/samples/still-life', name))
    .resize(WIDTH, HEIGHT)
    .png()
    .toFile(path)
  return path
}

/** Drags the view in circles from the press of Run until the final picture is shown. Returns the number of moves. */
async function panThroughRun(page: Page): Promise<number> {
  const { button, status, layer } = controlsOf(page)
  await button('Run').click()
  await status(/Queued|Running/).waitFor()
  let running = true
  const ended = status(new RegExp(`${ENDED.source}|Failed`))
    .waitFor()
    .then(() => layer('result').waitFor())
    .finally(() => (running = false))
  await page.mouse.move(1100, 420)
  await page.mouse.down()
  let moves = 0
  for (; running; moves++) await page.mouse.move(900 + 200 * Math.cos(moves / 20), 420 + 200 * Math.sin(moves / 20))
  await page.mouse.up()
  await ended
  if (await status('Failed').count()) throw new Error('The run failed.')
  return moves
}

async function measure(browser: Browser, page: Page, preset: string): Promise<{ longest: number; row: string[] }> {
  await controlsOf(page).radio(preset).check()
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline', 'blink.user_timing'] })
  const moves = await panThroughRun(page)
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents
  const pictures = events.filter(({ name }) => name === 'picture')
  if (pictures.length < 2) throw new Error('No live picture reached the screen, so nothing was measured.')
  const [{ pid, tid }] = pictures
  const tasks = events.filter((event) => event.name === 'RunTask' && event.pid === pid && event.tid === tid)
  const [longest, busiest] = (['dur', 'tdur'] as const).map(
    (key) => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000,
  )
  const counts = [pictures.length, moves, tasks.length].map(String)
  return { longest, row: [preset.toLowerCase(), ...counts, longest.toFixed(1), busiest.toFixed(1)] }
}

if (!findChromium()) {
  console.log(`Skipped the window benchmark. ${NO_CHROMIUM}`)
  process.exit(0)
}

const folder = scratchFolder()
const server = await startServer({ buildFolder, projectsFolder: join(folder, 'projects') })
const browser = await launchChromium()
try {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } })
  const { drop, button, layer } = controlsOf(page)
  page.setDefaultTimeout(600_000)
  await page.addInitScript(MARK_PICTURES)
  await page.goto(server.url)
  await button('Choose files').waitFor()
  await drop(await enlargedSample(folder, 'left.png'), await enlargedSample(folder, 'right.png'))
  await layer('left').waitFor()
  await page.keyboard.press('ControlOrMeta+1')

  const results = [await measure(browser, page, 'Standard'), await measure(browser, page, 'Fast')]
  const heading = ['preset', 'pictures', 'pan moves', 'tasks', 'longest ms', 'longest on the processor ms']
  const title = `The window's thread, while a ${WIDTH}x${HEIGHT} run streams in and the view is panned`
  printTable(title, [heading, ...results.map(({ row }) => row)])
  const met = results.every(({ longest }) => longest <= LIMIT_MILLISECONDS)
  printTarget(`No task over ${LIMIT_MILLISECONDS} ms`, met)
} finally {
  await browser.close()
  await server.close()
}
