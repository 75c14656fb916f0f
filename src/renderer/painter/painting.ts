import { colourise } from '../../vision/display/colourise'
import type { ColourMap } from '../../vision/display/colour-maps'
import { differenceMap } from '../../vision/display/error-map'
import { segmentPicture, toRgba } from '../../vision/display/pictures'
import type { Mask } from '../../vision/types'
import type { Layer } from '../../workspace/api'

export interface Scale {
  readonly map: ColourMap
  readonly range: readonly [number, number]
}

export type Rgba = readonly [number, number, number, number]

/** All that is needed to turn a layer into pixels. */
export interface Painting {
  readonly layer: Layer
  /** For a layer of values. */
  readonly scale?: Scale
  /** For a mask, and for the pixels that touch it. */
  readonly tint?: Rgba
  readonly border?: Rgba
  /** The image that a mask is drawn over, or that gives segments their colours. */
  readonly under?: Layer
  /** Leaves empty pixels clear, to lie over another painting. Otherwise they show a chequerboard. */
  readonly overlay?: boolean
}

export const MASK_TINT: Rgba = [255, 45, 130, 150]

export function packColour(colour: Rgba): number {
  return new Uint32Array(Uint8Array.from(colour).buffer)[0]
}

function tinted({ width, data }: Mask, tint: Rgba, border?: Rgba): Uint8Array<ArrayBuffer> {
  const [pixels, colour, edge] = [new Uint32Array(data.length), packColour(tint), border && packColour(border)]
  const touches = (p: number): number =>
    data[p - width] || data[p + width] || (p % width && data[p - 1]) || ((p + 1) % width && data[p + 1])
  for (let p = 0; p < data.length; p++)
    if (data[p]) pixels[p] = colour
    else if (edge && touches(p)) pixels[p] = edge
  return new Uint8Array(pixels.buffer)
}

const sameSize = (a: Layer, b: Layer): boolean => a.width === b.width && a.height === b.height

export function rgbaOf({ layer, scale, tint = MASK_TINT, border, under }: Painting): Uint8Array<ArrayBuffer> {
  switch (layer.kind) {
    case 'image':
      return toRgba(layer).data
    case 'mask':
      return tinted(layer, tint, border)
    case 'segments':
      return segmentPicture(layer, under?.kind === 'image' && sameSize(layer, under) ? under : undefined).data
    case 'values': {
      const [min, max] = scale?.range ?? layer.range
      return colourise(layer, { map: scale?.map, range: { min, max }, channels: 4 }).data
    }
  }
}

function canSubtract(a: Layer, b: Layer): boolean {
  return a.kind === b.kind && (a.kind === 'image' || a.kind === 'values') && sameSize(a, b)
}

/** Signed for values, and the mean absolute difference of the channels for images. */
export function subtract(a: Layer, b: Layer): Layer {
  if (!canSubtract(a, b)) throw new Error('Only two layers of the same kind and size have a difference.')
  const { width, height } = a
  const data =
    a.kind === 'image' && b.kind === 'image'
      ? differenceMap(a, b).data
      : new Float32Array(a.data).map((value, p) => value - b.data[p])
  const most = data.reduce((top, value) => (Math.abs(value) > top && Number.isFinite(value) ? Math.abs(value) : top), 0)
  const signed = a.kind === 'values'
  return { kind: 'values', width, height, data, unit: signed ? a.unit : 'levels', range: [signed ? -most : 0, most] }
}
