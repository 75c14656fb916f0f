<script setup lang="ts">
import { useTemplateRef, watch } from 'vue'
import { MASK_TINT, packColour, rgbaOf } from '../painter/painting'
import type { Drawing } from './drawing'

const { drawing } = defineProps<{ drawing: Drawing }>()
const canvas = useTemplateRef('canvas')

/** Draws the mask whole once, and after that only the rectangle that a change touches. */
function mirror(mask: Drawing, context: CanvasRenderingContext2D): void {
  const { width, height, data } = mask
  const { buffer } = rgbaOf({ layer: { kind: 'mask', width, height, data } })
  const picture = new ImageData(new Uint8ClampedArray(buffer), width, height)
  const [pixels, tint] = [new Uint32Array(buffer), packColour(MASK_TINT)]
  context.putImageData(picture, 0, 0)
  mask.onChange = (changed) => {
    let [left, top, right, bottom] = [width, height, 0, 0]
    for (let i = 0; i < changed.length; i++) {
      const p = changed[i]
      pixels[p] = data[p] ? tint : 0
      left = Math.min(left, p % width)
      right = Math.max(right, p % width)
      top = Math.min(top, Math.floor(p / width))
      bottom = Math.max(bottom, Math.floor(p / width))
    }
    context.putImageData(picture, 0, 0, left, top, right - left + 1, bottom - top + 1)
  }
}

watch([canvas, () => drawing], () => canvas.value && mirror(drawing, canvas.value.getContext('2d')!), { flush: 'post' })
</script>

<template>
  <canvas ref="canvas" :width="drawing.width" :height="drawing.height" />
</template>
