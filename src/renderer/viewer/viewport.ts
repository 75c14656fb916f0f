import { useDevicePixelRatio } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import { useView } from '../state/view'
import { fitCamera, panBy, zoomAbout, type Camera, type Point, type Size } from './camera'

/** The zoom and pan that all panes and layers of an item share, and the pixel under the pointer. */
export const useViewport = defineStore('viewport', () => {
  const view = useView()
  const { pixelRatio } = useDevicePixelRatio()
  const pane = shallowRef<Size>({ width: 1, height: 1 })
  const pointer = shallowRef<Point>()
  /** Set by the 3D view while it is on show. */
  const photographCloud = shallowRef<() => Promise<Blob>>()
  const image = computed<Size>(() => view.item ?? { width: 1, height: 1 })
  const camera = computed<Camera>(() => view.camera ?? fitCamera(image.value, pane.value))
  /** Pixels of the display for one of the image. */
  const magnification = computed(() => camera.value.zoom * pixelRatio.value)

  function zoom(factor: number, anchor: Point = camera.value): void {
    view.camera = zoomAbout(camera.value, factor, anchor)
  }

  function pan(by: Point): void {
    view.camera = panBy(camera.value, image.value, by)
  }

  /** To the next whole power of two, so that steps meet 100% and whole pixels. */
  function zoomStep(direction: 1 | -1): void {
    const power = Math.log2(magnification.value) + 0.25 * direction
    zoom(2 ** (direction > 0 ? Math.ceil(power) : Math.floor(power)) / magnification.value)
  }

  const fit = (): void => void (view.camera = undefined)
  const showActualPixels = (): void => zoom(1 / magnification.value)

  return { pane, pointer, photographCloud, image, camera, magnification, zoom, pan, zoomStep, fit, showActualPixels }
})
