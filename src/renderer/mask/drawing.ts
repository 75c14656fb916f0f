import type { Point } from '../viewer/camera'

/** A mask being painted. Each stroke is remembered as the pixels that it flipped, so undo and redo flip them again. */
export class Drawing {
  /** Called with the pixels, as y * width + x, that have just changed. */
  onChange?: (pixels: ArrayLike<number>) => void
  private readonly done: Int32Array[] = []
  private undone: Int32Array[] = []
  private stroke?: { last: Point; flipped: number[][] }

  /** Takes over `data`, in which non-zero marks a pixel. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly data: Uint8Array = new Uint8Array(width * height),
  ) {}

  get canUndo(): boolean {
    return this.done.length > 0
  }

  get canRedo(): boolean {
    return this.undone.length > 0
  }

  /** Starts or continues a stroke, covering the pixels whose centres are within the brush, and always the one under it. */
  extend(to: Point, diameter: number, mark: boolean): void {
    const from = this.stroke?.last ?? to
    const radius = Math.max(diameter / 2, Math.SQRT1_2)
    const [dx, dy] = [to.x - from.x, to.y - from.y]
    const lengthSquared = dx * dx + dy * dy || 1
    const [left, right] = [Math.min(from.x, to.x) - radius, Math.min(Math.max(from.x, to.x) + radius, this.width)]
    const [top, bottom] = [Math.min(from.y, to.y) - radius, Math.min(Math.max(from.y, to.y) + radius, this.height)]
    const flipped: number[] = []
    for (let y = Math.max(0, Math.floor(top)); y < bottom; y++)
      for (let x = Math.max(0, Math.floor(left)); x < right; x++) {
        const px = x + 0.5 - from.x
        const py = y + 0.5 - from.y
        const along = Math.min(Math.max((px * dx + py * dy) / lengthSquared, 0), 1)
        const inside = (px - along * dx) ** 2 + (py - along * dy) ** 2 <= radius * radius
        if (inside && this.data[y * this.width + x] > 0 !== mark) flipped.push(y * this.width + x)
      }
    this.flip(flipped)
    this.stroke ??= { last: to, flipped: [] }
    this.stroke.last = to
    this.stroke.flipped.push(flipped)
  }

  /** Each of these returns whether the mask changed. */
  end(): boolean {
    const flipped = Int32Array.from(this.stroke?.flipped.flat() ?? [])
    this.stroke = undefined
    if (!flipped.length) return false
    this.done.push(flipped)
    this.undone = []
    return true
  }

  clear(): boolean {
    const marked: number[] = []
    for (let p = 0; p < this.data.length; p++) if (this.data[p]) marked.push(p)
    this.flip(marked)
    this.stroke = { last: { x: 0, y: 0 }, flipped: [marked] }
    return this.end()
  }

  undo(): boolean {
    this.end()
    return this.replay(this.done, this.undone)
  }

  redo(): boolean {
    this.end()
    return this.replay(this.undone, this.done)
  }

  private replay(from: Int32Array[], to: Int32Array[]): boolean {
    const pixels = from.pop()
    if (!pixels) return false
    this.flip(pixels)
    to.push(pixels)
    return true
  }

  private flip(pixels: ArrayLike<number>): void {
    for (let i = 0; i < pixels.length; i++) this.data[pixels[i]] = this.data[pixels[i]] ? 0 : 255
    if (pixels.length) this.onChange?.(pixels)
  }
}
