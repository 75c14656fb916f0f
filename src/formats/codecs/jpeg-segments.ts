const START_OF_SCAN = 0xda

export interface Segment {
  readonly marker: number
  /** Where its data starts. */
  readonly at: number
}

/** The segments of a JPEG before its pixels. */
export function segmentsOf(jpeg: Buffer): Segment[] {
  const segments: Segment[] = []
  if (jpeg[0] !== 0xff || jpeg[1] !== 0xd8) return segments
  for (let at = 2; at + 8 <= jpeg.length && jpeg[at] === 0xff; at += 2 + jpeg.readUInt16BE(at + 2)) {
    if (jpeg[at + 1] === START_OF_SCAN) break
    segments.push({ marker: jpeg[at + 1], at: at + 4 })
  }
  return segments
}

/** Whether its tags speak of a gain map: the second picture with which phones make a JPEG HDR. */
export function mentionsGainMap(jpeg: Buffer): boolean {
  return /hdrgm|HDRGainMap|iso:ts:21496/.test(jpeg.toString('latin1', 0, segmentsOf(jpeg).at(-1)?.at ?? 0))
}
