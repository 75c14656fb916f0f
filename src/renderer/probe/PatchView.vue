<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue'
import { toRgba } from '../../vision/display/pictures'
import { whiteLevel } from '../../vision/image/samples'
import { useLatest } from '../state/use-latest'
import type { Point } from '../viewer/camera'
import { contentOf, loadLayer, type LayerSource } from '../viewer/load-layer'

const REACH = 10
const SIDE = 2 * REACH + 1

/** The pixels of an image layer about one of the item's, enlarged. */
const { source, centre } = defineProps<{ source: LayerSource; centre: Point; caption: string }>()
const canvas = useTemplateRef('canvas')
const { value: layer } = useLatest(() => ({ subject: contentOf(source), load: () => loadLayer(source) }))
const image = computed(() => (layer.value?.kind === 'image' ? layer.value : undefined))
const white = computed(() => image.value && whiteLevel(image.value))

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d')
  if (!context || !image.value) return
  const { width, height, channels, data } = image.value
  const x = Math.floor(((centre.x + 0.5) * width) / source.item.width)
  const y = Math.floor(((centre.y + 0.5) * height) / source.item.height)
  const [left, right] = [Math.max(x - REACH, 0), Math.min(x + REACH + 1, width)]
  context.clearRect(0, 0, SIDE, SIDE)
  for (let row = Math.max(y - REACH, 0); left < right && row <= y + REACH && row < height; row++) {
    const samples = data.subarray((row * width + left) * channels, (row * width + right) * channels)
    const rgba = toRgba({ width: right - left, height: 1, channels, data: samples }, white.value).data
    context.putImageData(new ImageData(new Uint8ClampedArray(rgba), right - left), left - x + REACH, row - y + REACH)
  }
})
</script>

<template>
  <figure>
    <div class="patch">
      <canvas ref="canvas" :width="SIDE" :height="SIDE" />
      <span :style="{ width: `${100 / SIDE}%` }" />
    </div>
    <figcaption class="hint figure">{{ caption }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  flex: 1;
  min-width: 0;
}

.patch {
  position: relative;
  display: grid;
  place-items: center;
  margin-bottom: 3px;
  overflow: hidden;
  border-radius: var(--radius);
  background: var(--stage);
  aspect-ratio: 3 / 2;
}

canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  object-fit: cover;
  image-rendering: pixelated;
}

span {
  position: relative;
  aspect-ratio: 1;
  box-shadow:
    0 0 0 1px #fff,
    0 0 0 2px #000a;
}
</style>
