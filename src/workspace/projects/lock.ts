import { randomBytes } from 'node:crypto'
import { mkdir, readdir, stat, utimes, writeFile } from 'node:fs/promises'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { remove, tidy } from '../../formats/moves'
import { inside } from './confine'
import { codeOf, fileNameFor, unlessMissing } from './disk'

export const LOCK_FOLDER = '.lock'

const HEARTBEAT_MILLISECONDS = 10_000
const SILENCE_MILLISECONDS = 60_000
const ATTEMPTS = 3
const CLAIM = /^(\d+)-[0-9a-f]+@(.*)$/

/**
 * The right to change a project. Each process first leaves a claim and then looks for others, so two can never both
 * find themselves alone. A claim names its process, which lets a project open at once after a kill, where a lock that
 * only expires would not. Its heartbeat covers other machines, and process numbers that are used again.
 */
export class Lock {
  private readonly heartbeat = setInterval(() => void this.isHeld(), HEARTBEAT_MILLISECONDS).unref()

  private constructor(private readonly claim: string) {}

  /** Undefined when another process has it. */
  static async take(projectFolder: string): Promise<Lock | undefined> {
    const folder = await inside(projectFolder, LOCK_FOLDER)
    await mkdir(folder, { recursive: true })
    const own = `${process.pid}-${randomBytes(4).toString('hex')}@${machine()}`
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      await writeFile(join(folder, own), '', { flag: 'wx' })
      const others = (await readdir(folder)).filter((name) => name !== own)
      const alive = await Promise.all(others.map((name) => removeUnlessAlive(folder, name)))
      if (!alive.includes(true)) return new Lock(join(folder, own))
      await remove(join(folder, own))
      await sleep(Math.random() * 60)
    }
  }

  /** False once the folder has moved, or another process has taken over during a long sleep. */
  isHeld(): Promise<boolean> {
    const now = new Date()
    return utimes(this.claim, now, now).then(
      () => true,
      (error) => codeOf(error) !== 'ENOENT',
    )
  }

  async release(): Promise<void> {
    clearInterval(this.heartbeat)
    await tidy(this.claim)
  }
}

function machine(): string {
  return fileNameFor(hostname())
}

async function removeUnlessAlive(folder: string, name: string): Promise<boolean> {
  const [, pid, host] = CLAIM.exec(name) ?? []
  const stats = pid ? await unlessMissing(stat(join(folder, name))) : undefined
  if (!stats) return false
  const alive = Date.now() - stats.mtimeMs < SILENCE_MILLISECONDS && (host !== machine() || isRunning(Number(pid)))
  if (!alive) await remove(join(folder, name))
  return alive
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
