<script setup lang="ts">
import { computed } from 'vue'
import { useTrial } from '../trial/trial'
import { pixelAt, type Point } from './camera'
import { readPixel } from './readout'
import type { Sheet } from './sheets'
import { useViewport } from './viewport'

const { sheet } = defineProps<{ sheet: Sheet }>()
const viewport = useViewport()
const pixel = computed(() => viewport.pointer && pixelAt(viewport.image, viewport.pointer))
const trial = useTrial()

function read({ x, y }: Point): string {
  const { crop, layer } = (sheet.name === 'trial' && trial.tried) || {}
  const within = crop && pixelAt(crop, { x: x - crop.left, y: y - crop.top })
  return within ? readPixel(layer!, crop, within) : readPixel(sheet.layer, viewport.image, { x, y })
}
</script>

<template>
  <p class="caption chip row">
    <span class="clip">{{ sheet.caption }}</span>
    <template v-if="pixel">
      <span class="muted figure">{{ pixel.x }}, {{ pixel.y }}</span>
      <span class="figure" data-figure="pixel">{{ read(pixel) }}</span>
    </template>
  </p>
</template>

<style scoped>
.caption {
  top: 8px;
  left: 8px;
  max-width: calc(100% - 16px);
}

.muted {
  font-weight: 400;
}
</style>
