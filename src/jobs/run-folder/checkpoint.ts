// A checkpoint is the hash of its job as 64 hexadecimal digits, the width and the height in 32 bits, and then the labels
// in 16 bits.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readBytes } from '../../formats/files'
import { BRIEFLY_MS, moveSync, tidySync } from '../../formats/moves'
import type { LabelMap } from '../../vision/types'
import { RUN_FILES } from './files'

const KEY_BYTES = 64
const HEADER_BYTES = KEY_BYTES + 8

/** Saves the labels of one job now and then, so that the job can go on after its process is killed. */
export class Checkpoints {
  private readonly path: string
  private lastTime = performance.now()

  constructor(
    private readonly folder: string,
    private readonly jobHash: string,
    private readonly intervalSeconds: number,
  ) {
    this.path = join(folder, RUN_FILES.checkpoint)
  }

  /** Undefined when there is none, or it is damaged or of another job. */
  async load(): Promise<LabelMap | undefined> {
    const bytes = await readBytes(this.path).catch(() => Buffer.alloc(0))
    if (bytes.length < HEADER_BYTES || bytes.toString('latin1', 0, KEY_BYTES) !== this.jobHash) return undefined
    const [width, height] = [bytes.readUInt32LE(KEY_BYTES), bytes.readUInt32LE(KEY_BYTES + 4)]
    if (bytes.length !== HEADER_BYTES + 2 * width * height) return undefined
    return { width, height, data: new Uint16Array(new Uint8Array(bytes.subarray(HEADER_BYTES)).buffer) }
  }

  /** Saves the labels if it is time to. */
  offer(labels: () => LabelMap): void {
    if (performance.now() - this.lastTime < 1000 * this.intervalSeconds) return
    const { width, height, data } = labels()
    const bytes = Buffer.alloc(HEADER_BYTES + data.byteLength)
    bytes.write(this.jobHash, 'latin1')
    bytes.writeUInt32LE(width, KEY_BYTES)
    bytes.writeUInt32LE(height, KEY_BYTES + 4)
    new Uint16Array(bytes.buffer, bytes.byteOffset + HEADER_BYTES, data.length).set(data)
    this.save(bytes)
    this.lastTime = performance.now()
  }

  /** At once: the solver leaves the event loop too few turns to write a large file in. */
  private save(bytes: Buffer): void {
    const draft = `${this.path}.${process.pid}`
    try {
      mkdirSync(this.folder, { recursive: true })
      writeFileSync(draft, bytes, { flush: true })
      moveSync(draft, this.path, BRIEFLY_MS)
    } catch {
      // The disk may have room again by the time the result is written. If not, that write reports it.
      tidySync(draft)
    }
  }
}
