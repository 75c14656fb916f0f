import { createBirpc } from 'birpc'
import type { Layer } from '../../workspace/api'
import type { Size } from '../viewer/camera'
import { rgbaOf, subtract, type Painting } from './painting'

const CHEQUERS_ACROSS = 96

function canvasOf(painting: Painting): OffscreenCanvas {
  const { width, height } = painting.layer
  const canvas = new OffscreenCanvas(width, height)
  const pixels = new ImageData(new Uint8ClampedArray(rgbaOf(painting).buffer), width, height)
  canvas.getContext('2d')!.putImageData(pixels, 0, 0)
  return canvas
}

function chequerboard({ width, height }: Layer): OffscreenCanvas {
  const side = Math.ceil(Math.max(width, height) / CHEQUERS_ACROSS)
  const tile = new OffscreenCanvas(2 * side, 2 * side)
  const context = tile.getContext('2d')!
  context.fillStyle = '#75767c'
  context.fillRect(0, 0, 2 * side, 2 * side)
  context.fillStyle = '#8b8c92'
  for (const at of [0, side]) context.fillRect(at, at, side, side)
  return tile
}

function paint(painting: Painting): ImageBitmap {
  const { layer, under, overlay } = painting
  const canvas = canvasOf(painting)
  const context = canvas.getContext('2d')!
  context.globalCompositeOperation = 'destination-over'
  // In grey, so that a mask's tint is the only colour.
  context.filter = layer.kind === 'mask' ? 'grayscale(1)' : 'none'
  if (under) context.drawImage(canvasOf({ layer: under }), 0, 0, layer.width, layer.height)
  context.filter = 'none'
  if (!overlay) {
    context.fillStyle = context.createPattern(chequerboard(layer), 'repeat')!
    context.fillRect(0, 0, layer.width, layer.height)
  }
  return canvas.transferToImageBitmap()
}

/** A PNG of paintings side by side, or with the first lying over the second as far as `wipe`. */
function photograph(paintings: readonly Painting[], { width, height }: Size, wipe?: number): Promise<Blob> {
  const canvas = new OffscreenCanvas(wipe === undefined ? width * paintings.length : width, height)
  const context = canvas.getContext('2d')!
  context.imageSmoothingEnabled = false
  paintings.forEach((painting, index) => {
    const edge = index > 0 && wipe !== undefined ? Math.round(wipe) : undefined
    if (edge !== undefined) {
      context.rect(edge, 0, Math.max(0, width - edge), height)
      context.clip()
      context.clearRect(0, 0, width, height)
    }
    context.drawImage(paint({ ...painting, overlay: true }), edge === undefined ? index * width : 0, 0, width, height)
  })
  return canvas.convertToBlob()
}

const painter = { paint, subtract, photograph }
export type Painter = typeof painter

createBirpc(painter, {
  post(message) {
    const answer: ImageBitmap | Layer | Blob | undefined = message.r
    if (!answer || answer instanceof Blob) return postMessage(message)
    postMessage(message, { transfer: [answer instanceof ImageBitmap ? answer : answer.data.buffer] })
  },
  on: (receive) => addEventListener('message', ({ data }) => receive(data)),
})
