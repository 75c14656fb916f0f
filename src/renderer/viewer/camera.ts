export interface Point {
  readonly x: number
  readonly y: number
}

export interface Size {
  readonly width: number
  readonly height: number
}

/** The point of the image at the middle of a pane, and the screen pixels for one of the image. */
export interface Camera extends Point {
  readonly zoom: number
}

const MARGIN = 20
const LEAST_ZOOM = 1 / 64
const MOST_ZOOM = 128

const clamp = (value: number, low: number, high: number): number => Math.min(Math.max(value, low), high)

export function fitCamera(image: Size, pane: Size): Camera {
  const zoom = Math.min((pane.width - 2 * MARGIN) / image.width, (pane.height - 2 * MARGIN) / image.height)
  return { x: image.width / 2, y: image.height / 2, zoom: clamp(zoom, LEAST_ZOOM, MOST_ZOOM) }
}

export function toImage(camera: Camera, pane: Size, point: Point): Point {
  return {
    x: camera.x + (point.x - pane.width / 2) / camera.zoom,
    y: camera.y + (point.y - pane.height / 2) / camera.zoom,
  }
}

export function toPane(camera: Camera, pane: Size, point: Point): Point {
  return {
    x: pane.width / 2 + (point.x - camera.x) * camera.zoom,
    y: pane.height / 2 + (point.y - camera.y) * camera.zoom,
  }
}

/** Zooms so that the point `anchor` of the image stays where it is on the screen. */
export function zoomAbout(camera: Camera, factor: number, anchor: Point): Camera {
  const zoom = clamp(camera.zoom * factor, LEAST_ZOOM, MOST_ZOOM)
  const kept = camera.zoom / zoom
  return { x: anchor.x + (camera.x - anchor.x) * kept, y: anchor.y + (camera.y - anchor.y) * kept, zoom }
}

/** Moves the image by screen pixels. The middle of the pane never leaves it, so it cannot be lost. */
export function panBy(camera: Camera, image: Size, by: Point): Camera {
  return {
    x: clamp(camera.x - by.x / camera.zoom, 0, image.width),
    y: clamp(camera.y - by.y / camera.zoom, 0, image.height),
    zoom: camera.zoom,
  }
}

/** The pixel that holds a point, if the image has one there. */
export function pixelAt(image: Size, point: Point): Point | undefined {
  const [x, y] = [Math.floor(point.x), Math.floor(point.y)]
  return x >= 0 && y >= 0 && x < image.width && y < image.height ? { x, y } : undefined
}
