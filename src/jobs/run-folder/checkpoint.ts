// A checkpoint is the hash of its job as 64 hexadecimal digits, the width and the height in 32 bits, and then the labels
// in 16 bits. A job in tiles has a width and a height of 0, and then its finished parts, each after its length in 32
// bits and its hash. Parts are appended, so a large picture is written once, and a torn last one is passed over.
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readBytes } from '../../formats/files'
import { BRIEFLY_MS, moveSync, tidySync } from '../../formats/moves'
import type { LabelMap, PartStore } from '../../vision/types'
import { hashBytes } from '../hash'
import { RUN_FILES } from './files'

const KEY_BYTES = 64
const HEADER_BYTES = KEY_BYTES + 8
const PART_HEADER_BYTES = 4 + KEY_BYTES

/** Saves the labels or the finished parts of one job now and then, so that the job can go on after its process is killed. */
export class Checkpoints implements PartStore {
  /** What `load` found. */
  finished: Uint8Array[] = []
  /** The parts that the file does not hold yet, or all of them while it has to be written anew. */
  private unsaved?: Uint8Array[]
  private isAppending = false
  private readonly path: string
  private lastTime = performance.now()

  constructor(
    private readonly folder: string,
    private readonly jobHash: string,
    private readonly intervalSeconds: number,
  ) {
    this.path = join(folder, RUN_FILES.checkpoint)
  }

  /** The labels. Undefined when there is no checkpoint, or it is damaged, of another job or of parts. */
  async load(): Promise<LabelMap | undefined> {
    const bytes = await readBytes(this.path).catch(() => Buffer.alloc(0))
    if (bytes.length < HEADER_BYTES || bytes.toString('latin1', 0, KEY_BYTES) !== this.jobHash) return undefined
    const [width, height] = [bytes.readUInt32LE(KEY_BYTES), bytes.readUInt32LE(KEY_BYTES + 4)]
    if (width === 0) this.finished = partsIn(bytes)
    if (width === 0 || bytes.length !== HEADER_BYTES + 2 * width * height) return undefined
    return { width, height, data: new Uint16Array(new Uint8Array(bytes.subarray(HEADER_BYTES)).buffer) }
  }

  /** Saves the labels if it is time to. */
  offer(labels: () => LabelMap): void {
    if (!this.isDue || this.unsaved) return
    const { width, height, data } = labels()
    const bytes = Buffer.alloc(HEADER_BYTES + data.byteLength)
    bytes.write(this.jobHash, 'latin1')
    bytes.writeUInt32LE(width, KEY_BYTES)
    bytes.writeUInt32LE(height, KEY_BYTES + 4)
    new Uint16Array(bytes.buffer, bytes.byteOffset + HEADER_BYTES, data.length).set(data)
    this.save(bytes)
    this.lastTime = performance.now()
  }

  keep(index: number, part: Uint8Array): void {
    this.unsaved ??= this.finished.slice(0, index)
    this.unsaved.push(part)
    if (!this.isDue) return
    const records = this.unsaved.flatMap(recordOf)
    const header = Buffer.alloc(HEADER_BYTES)
    header.write(this.jobHash, 'latin1')
    const isSaved = this.isAppending
      ? this.append(Buffer.concat(records))
      : this.save(Buffer.concat([header, ...records]))
    if (isSaved) [this.unsaved, this.isAppending] = [[], true]
    this.lastTime = performance.now()
  }

  private get isDue(): boolean {
    return performance.now() - this.lastTime >= 1000 * this.intervalSeconds
  }

  /** A failure may leave a torn part. A run then goes on from those before it. */
  private append(bytes: Buffer): boolean {
    try {
      appendFileSync(this.path, bytes, { flush: true })
      return true
    } catch {
      return false
    }
  }

  /** At once: the solver leaves the event loop too few turns to write a large file in. */
  private save(bytes: Buffer): boolean {
    const draft = `${this.path}.${process.pid}`
    try {
      mkdirSync(this.folder, { recursive: true })
      writeFileSync(draft, bytes, { flush: true })
      moveSync(draft, this.path, BRIEFLY_MS)
      return true
    } catch {
      // The disk may have room again by the time the result is written. If not, that write reports it.
      tidySync(draft)
      return false
    }
  }
}

function recordOf(part: Uint8Array): Uint8Array[] {
  const header = Buffer.alloc(PART_HEADER_BYTES)
  header.writeUInt32LE(part.length)
  header.write(hashBytes(part), 4, 'latin1')
  return [header, part]
}

function partsIn(bytes: Buffer): Uint8Array[] {
  const parts: Uint8Array[] = []
  for (let start = HEADER_BYTES + PART_HEADER_BYTES; start <= bytes.length;) {
    const part = bytes.subarray(start, start + bytes.readUInt32LE(start - PART_HEADER_BYTES))
    if (hashBytes(part) !== bytes.toString('latin1', start - KEY_BYTES, start)) break
    parts.push(part)
    start += part.length + PART_HEADER_BYTES
  }
  return parts
}
